import { workerOf } from '../../src/core/updaters/sole-roles.ts';
import { button, download, freshPen, make, setText } from './dom.ts';
import type { Link, Part } from './link.ts';
import { COLORS } from './styles.ts';
import { chromeTrace, lanesOf, type TickSpan } from './ticks.ts';

const BAR = 3;
const LANE = 20;
const LABELS = 112;
const FONT = '10px ui-monospace, Menlo, Consolas, monospace';

const lengthOf = ({ start, end }: TickSpan): number => end - start;

/** The history of tick times, and a lane for each worker in the tick that is picked. */
export class TimelineTab implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #history = make('canvas', {
    className: 'history',
    tabIndex: 0,
    role: 'img',
    ariaLabel: 'Tick times. The arrow keys pick a tick.',
  });
  readonly #lanes = make('canvas', { role: 'img' });
  readonly #caption = make('h3');
  readonly #path = make('p', { className: 'muted' });
  /** The ticks in the history. They stand still while one of them is picked. */
  #shown: readonly TickSpan[] = [];
  #picked: TickSpan | undefined;

  constructor(link: Link) {
    this.#link = link;
    const pick = (span: TickSpan | undefined): void => {
      this.#picked = span;
      this.refresh();
    };
    this.#history.onclick = ({ offsetX }): void => pick(this.#shown[Math.floor(offsetX / BAR)]);
    this.#history.onkeydown = ({ key }): void => {
      const at = this.#picked ? this.#shown.indexOf(this.#picked) : this.#shown.length;
      if (key === 'ArrowLeft' || key === 'ArrowRight')
        pick(this.#shown[Math.max(0, at + (key === 'ArrowLeft' ? -1 : 1))]);
    };
    const slowest = (): void => {
      this.#shown = [...link.log.ticks];
      const [worst] = this.#shown.toSorted((a, b) => lengthOf(b) - lengthOf(a));
      this.#shown = this.#shown.slice(0, this.#shown.indexOf(worst) + 20).slice(-this.#room());
      pick(worst);
    };
    const save = (): void => download('stagecue-trace.json', JSON.stringify(chromeTrace(link.log.ticks)));
    const legend = Object.entries({
      work: COLORS.cyan,
      'critical path': COLORS.gold,
      waiting: COLORS.violet,
      fault: COLORS.pink,
      restart: COLORS.lime,
    }).map(([name, color]) => {
      const key = make('span', {}, `■ ${name}`);
      key.style.color = color;
      return key;
    });
    const buttons = [
      button('Latest', () => pick(undefined)),
      button('Slowest', slowest),
      button('Export trace', save, 'A Chrome trace, which Perfetto opens'),
    ];
    this.element = make(
      'div',
      {},
      this.#history,
      make('div', { className: 'row' }, ...buttons),
      this.#caption,
      this.#lanes,
      make('div', { className: 'row' }, ...legend),
      this.#path,
    );
  }

  refresh(): void {
    if (!this.#picked) this.#shown = this.#link.log.ticks.slice(-this.#room());
    const span = this.#picked ?? this.#shown.at(-1);
    this.#drawHistory(span);
    setText(
      this.#caption,
      span ? `Tick ${span.tick} took ${lengthOf(span).toFixed(2)} ms` : 'No tick has run since the panel opened.',
    );
    if (!span) return;
    const critical = span.stages.flatMap(({ jobs }) => jobs.filter((job) => job.critical).map(({ name }) => name));
    const marks = span.marks.map(({ type, actor }) => ` ${type === 'fault' ? 'Fault in' : 'Restarted'} ${actor}.`);
    setText(this.#path, `Critical path: ${critical.join(' → ') || 'the conductor alone'}.${marks.join('')}`);
    this.#drawLanes(span);
  }

  #room(): number {
    return Math.max(1, Math.floor(this.#history.clientWidth / BAR));
  }

  #drawHistory(picked: TickSpan | undefined): void {
    const pen = freshPen(this.#history);
    const { clientWidth: width, clientHeight: height } = this.#history;
    const budget = 1000 / this.#link.game.tickRate;
    const top = Math.min(4 * budget, Math.max(1, ...this.#shown.map(lengthOf))) * 1.15;
    this.#shown.forEach((span, index) => {
      const bar = Math.max(2, (height * lengthOf(span)) / top);
      pen.fillStyle =
        span === picked
          ? COLORS.text
          : span.marks.length > 0
            ? COLORS.pink
            : lengthOf(span) > budget
              ? COLORS.gold
              : COLORS.violet;
      pen.fillRect(index * BAR, height - bar, BAR - 1, bar);
    });
    pen.fillStyle = COLORS.muted;
    pen.font = FONT;
    pen.fillRect(0, height - (height * budget) / top, width, 0.5);
    pen.fillText(`${top.toFixed(1)} ms`, 4, 11);
  }

  #drawLanes(span: TickSpan): void {
    const lanes = lanesOf([span], this.#link.game.actors.map(workerOf));
    this.#lanes.setAttribute('aria-label', `What each worker did in the tick: ${lanes.join(', ')}`);
    this.#lanes.style.height = `${lanes.length * LANE + 6}px`;
    const pen = freshPen(this.#lanes);
    const scale = (this.#lanes.clientWidth - LABELS - 6) / (lengthOf(span) || 1);
    const bar = (
      lane: string,
      from: number,
      to: number,
      color: string,
      thickness: number,
      label: string = '',
    ): void => {
      const [x, y, width] = [
        LABELS + (Math.min(from, span.end) - span.start) * scale,
        3 + (lanes.indexOf(lane) + 0.5) * LANE,
        Math.max(1.5, (to - from) * scale),
      ];
      pen.fillStyle = color;
      pen.fillRect(x, y - thickness / 2, width, thickness);
      pen.fillStyle = COLORS.text;
      if (pen.measureText(label).width < width - 4) pen.fillText(label, x + 2, y + 3);
    };
    pen.font = FONT;
    pen.fillStyle = COLORS.muted;
    lanes.forEach((lane, index) =>
      pen.fillText(lane.replace(/^updater:/, ''), 6, 6 + (index + 0.5) * LANE, LABELS - 10),
    );
    span.stages.forEach(({ stage, start, end, jobs }, index) => {
      bar('conductor', start, end, index % 2 ? '#3b2f8f' : COLORS.line, 14, stage);
      jobs.forEach(({ actor, cued, started, answered, critical }) => {
        bar(actor, cued, end, COLORS.violet, 2);
        bar(actor, cued, cued, COLORS.text, 10);
        bar(actor, started, answered, critical ? COLORS.gold : COLORS.cyan, 12);
      });
    });
    for (const actor of span.busy) bar(actor, span.start, span.end, COLORS.cyan, 6);
    for (const { type, actor, time } of span.marks)
      bar(actor, time, time + 3 / scale, type === 'fault' ? COLORS.pink : COLORS.lime, LANE);
  }
}
