import type { AnyStateMachine, StateValue } from 'xstate';
import type { News } from '../../actors/conductor/inspection/index.ts';
import { drawUnstyledStatechart } from '../diagram/svg.ts';
import { chartsOf, type Reading } from './charts.ts';
import { make, setOptions, setText } from './dom.ts';
import type { Link, Part } from './link.ts';
import { StateBreak } from './state-break.ts';

const SMALLEST = 0.75;

/** The path of every active state, parents included. */
function pathsOf(value: StateValue | undefined, parent: string = ''): string[] {
  if (value === undefined) return [];
  if (typeof value === 'string') return [parent + value];
  return Object.entries(value).flatMap(([key, child]) => [parent + key, ...pathsOf(child, `${parent}${key}.`)]);
}

/** A statechart laid out from its machine, with the active state and the last transition lit. */
export class ChartsTab implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #choice = make('select', { ariaLabel: 'Machine' });
  readonly #caption = make('span', { className: 'muted' });
  readonly #chips = make('div', { className: 'row barrier' });
  readonly #chart = make('div', { className: 'chart' });
  readonly #break: StateBreak;
  #drawn: AnyStateMachine | undefined;
  #last: Reading = {};
  #shownChips: string | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.#break = new StateBreak(link);
    this.#choice.onchange = (): void => link.wake();
    this.element = make(
      'div',
      {},
      make('div', { className: 'row' }, this.#choice, this.#caption),
      this.#break.element,
      this.#chips,
      make('div', { className: 'chart-box' }, this.#chart),
    );
  }

  async refresh(news: News): Promise<void> {
    const charts = chartsOf(this.#link);
    setOptions(
      this.#choice,
      charts.map(({ name }, index) => [String(index), name] as const),
    );
    const chart = charts[Number(this.#choice.value)];
    this.#break.show(chart.own);
    const reading = await chart.read(news);
    if (chart.machine !== this.#drawn) {
      const svg = new DOMParser().parseFromString(drawUnstyledStatechart(chart.machine), 'image/svg+xml');
      this.#chart.replaceChildren(svg.documentElement);
      // Shrunk to fit, but not past where its words can be read.
      this.#chart.style.minHeight = `${SMALLEST * (this.#chart.querySelector('svg')?.viewBox.baseVal.height ?? 0)}px`;
      this.#drawn = chart.machine;
      this.#last = reading;
    }
    // A machine whose state is plain data in the world tells of no transition, so the last change seen stands in.
    const changed = JSON.stringify(reading.value) !== JSON.stringify(this.#last.value);
    this.#last = { from: changed ? this.#last.value : this.#last.from, ...reading };
    this.#light(this.#last);
    this.#chart.classList.toggle('whirling', reading.whirling === true);
    if (changed && news.machines.engine.value !== 'running')
      this.#chart.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
    setText(this.#caption, reading.caption ?? '');
    const chips = JSON.stringify(reading.chips);
    if (chips === this.#shownChips) return;
    this.#shownChips = chips;
    this.#chips.replaceChildren(
      ...(reading.chips ?? []).map(([text, mood]) => make('span', { className: `chip ${mood}` }, text)),
    );
  }

  #light({ value, from, event }: Reading): void {
    const [active, left] = [pathsOf(value), pathsOf(from)];
    for (const state of this.#chart.querySelectorAll<SVGElement>('[data-state]')) {
      state.classList.toggle('active', active.includes(state.dataset.state ?? ''));
    }
    for (const transition of this.#chart.querySelectorAll<SVGElement>('[data-to]')) {
      const { from: source = '', to = '', event: on } = transition.dataset;
      const taken =
        active.includes(to) && !left.includes(to) && (left.includes(source) || (source === '' && on === event));
      transition.classList.toggle('lit', taken && (event === undefined || on === event));
    }
  }
}
