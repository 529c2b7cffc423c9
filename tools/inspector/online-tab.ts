import { KEPT_SAMPLES, type Sample } from '../net/traffic.ts';
import type { MatchClient } from '../net/match-client.ts';
import type { Healing } from '../net/types.ts';
import { button, download, freshPen, labelled, make, setText } from './dom.ts';
import type { Part } from './link.ts';
import { COLORS } from './styles.ts';

type Series = readonly [key: keyof Sample, name: string, unit: string, color: string];

/** Those of one graph share a scale, which reaches at least `least`. */
const GRAPHS: readonly { readonly least: number; readonly series: readonly Series[] }[] = [
  { least: 50, series: [['roundTripMs', 'round trip', ' ms', COLORS.cyan]] },
  { least: 8, series: [['ahead', 'ticks ahead of the server', '', COLORS.violet]] },
  {
    least: 10,
    series: [
      ['rollbacks', 'rollbacks', '/s', COLORS.pink],
      ['ticksRunAgain', 'ticks run again', '/s', COLORS.gold],
    ],
  },
  {
    least: 200,
    series: [
      ['sent', 'sent', ' B/s', COLORS.lime],
      ['received', 'received', ' B/s', COLORS.cyan],
    ],
  },
];

class Graph {
  readonly element: HTMLElement;
  readonly #canvas = make('canvas', { className: 'graph', role: 'img' });
  readonly #keys: HTMLElement[];
  readonly #shape: (typeof GRAPHS)[number];

  constructor(shape: (typeof GRAPHS)[number]) {
    this.#shape = shape;
    this.#keys = shape.series.map(([, , , color]) => {
      const key = make('span');
      key.style.color = color;
      return key;
    });
    this.#canvas.setAttribute('aria-label', `The last minute: ${shape.series.map(([, name]) => name).join(' and ')}`);
    this.element = make('div', {}, make('div', { className: 'row' }, ...this.#keys), this.#canvas);
  }

  draw(samples: readonly Sample[]): void {
    const { least, series } = this.#shape;
    const pen = freshPen(this.#canvas);
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const top = Math.ceil(Math.max(least, ...series.flatMap(([key]) => samples.map((sample) => sample[key]))));
    series.forEach(([key, name, unit, color], index) => {
      setText(this.#keys[index], `■ ${name} ${Math.round(samples.at(-1)?.[key] ?? 0)}${unit}`);
      pen.beginPath();
      samples.forEach((sample, at) => {
        const x = width * (1 - (samples.length - 1 - at) / (KEPT_SAMPLES - 1));
        pen.lineTo(x, height - 2 - ((height - 4) * sample[key]) / top);
      });
      pen.strokeStyle = color;
      pen.stroke();
    });
    pen.fillStyle = COLORS.muted;
    pen.font = '10px ui-monospace, Menlo, Consolas, monospace';
    pen.fillText(String(top), 4, 11);
  }
}

function healingCard({ tick, pieces, recording }: Healing): HTMLElement {
  const save = (): void => download(`parted-at-${tick}.recording`, recording as BlobPart);
  return make(
    'div',
    { className: 'card row' },
    make('strong', {}, `Tick ${tick}`),
    make('span', { className: 'cause' }, pieces.join(', ')),
    button('Save', save, "Save this client's recording up to there"),
  );
}

/** How the connection to a match does, and ways to make it worse. */
export class OnlineTab implements Part {
  readonly element: HTMLElement;
  readonly #client: MatchClient;
  readonly #heading = make('h3');
  readonly #totals = make('p', { className: 'muted' });
  readonly #graphs = GRAPHS.map((shape) => new Graph(shape));
  readonly #drop: HTMLButtonElement;
  readonly #healings = make('div', { className: 'sheet' });
  #shownHealings: readonly Healing[] | undefined;

  constructor(client: MatchClient) {
    this.#client = client;
    const slider = (name: string, key: 'latencyMs' | 'jitterMs', max: number): HTMLElement => {
      const value = make('output', {}, `${client.added[key]} ms`);
      const range = make('input', { type: 'range', min: '0', max: String(max), step: '10', ariaLabel: name });
      range.valueAsNumber = client.added[key];
      range.oninput = (): void => setText(value, `${(client.added[key] = range.valueAsNumber)} ms`);
      const label = labelled(name, range);
      label.append(value);
      return label;
    };
    this.#drop = button('Drop the connection', () => client.drop(), 'Close the socket, as a bad network would');
    this.element = make(
      'div',
      {},
      make('div', { className: 'row spread' }, this.#heading, this.#drop),
      make(
        'div',
        { className: 'sliders' },
        slider('Add latency', 'latencyMs', 600),
        slider('Add jitter', 'jitterMs', 300),
      ),
      ...this.#graphs.map(({ element }) => element),
      this.#totals,
      make('h3', {}, 'Healings'),
      this.#healings,
    );
  }

  refresh(): void {
    const { state, welcome, traffic, healings, machine } = this.#client;
    const seat = typeof welcome?.player === 'number' ? `player ${welcome.player}` : 'watching';
    setText(this.#heading, `${state} · ${seat} · ${welcome?.code}`);
    this.#drop.disabled = !machine.getSnapshot().matches('connected');
    for (const graph of this.#graphs) graph.draw(traffic.samples);
    const { stats, bytes } = traffic;
    if (stats) {
      setText(
        this.#totals,
        `In all: rollbacks ${stats.rollbacks}, the longest of ${stats.longestRollback} ticks; stalled ticks ${stats.stalls}; ` +
          `late inputs ${stats.lateInputs}; ${bytes.sent} B sent and ${bytes.received} B received.`,
      );
    }
    if (healings === this.#shownHealings) return;
    this.#shownHealings = healings;
    const none = make('p', { className: 'muted' }, "None: every hash has been the server's.");
    this.#healings.replaceChildren(...(healings.length > 0 ? healings.map(healingCard).reverse() : [none]));
  }
}
