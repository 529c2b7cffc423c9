import type { Plot, PlotColumn } from '../../actors/conductor/debugger/plot.ts';
import { freshPen, make } from './dom.ts';
import { COLORS } from './styles.ts';

const MARGIN = { x: 8, top: 20, bottom: 20 };
const BAND_COLORS = [COLORS.violet, COLORS.cyan, COLORS.pink, COLORS.lime, COLORS.gold];
const FONT = "11px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

const short = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(5)));

/** Splits the columns where a tick is missing, or where `parts` says that two neighbours differ. */
function runsOf({ columns, step }: Plot, parts: (a: PlotColumn, b: PlotColumn) => boolean): PlotColumn[][] {
  const runs: PlotColumn[][] = [];
  columns.forEach((column, index) => {
    const last = columns[index - 1];
    if (!last || column.tick - last.tick > step || parts(last, column)) runs.push([]);
    runs.at(-1)?.push(column);
  });
  return runs;
}

/** A value over the ticks: numbers as a line, and anything else as a band. It is a slider for the tick. */
export class ValuePlot {
  readonly element = make('canvas', { className: 'plot', role: 'slider', tabIndex: 0, ariaLabel: 'Plot' });
  #plot: Plot = { span: [0, 0], step: 1, columns: [] };
  #now = 0;
  #hovered: number | undefined;

  /** `seek` is given a tick, or how to get it from the one last asked for. */
  constructor(seek: (tickFrom: (tick: number) => number) => void) {
    const { element } = this;
    element.onpointerdown = ({ offsetX, pointerId }): void => {
      element.setPointerCapture(pointerId);
      seek(() => this.#tickAt(offsetX));
    };
    element.onpointermove = ({ offsetX, pointerId }): void => {
      if (element.hasPointerCapture(pointerId)) seek(() => this.#tickAt(offsetX));
      this.#hovered = offsetX;
      this.#draw();
    };
    element.onpointerleave = (): void => {
      this.#hovered = undefined;
      this.#draw();
    };
    element.onkeydown = (event): void => {
      const [first, last] = this.#plot.span;
      const page = Math.ceil((last - first) / 10);
      const moves = { ArrowLeft: -1, ArrowRight: 1, PageDown: -page, PageUp: page, Home: -Infinity, End: Infinity };
      const move = moves[event.key as keyof typeof moves] as number | undefined;
      if (move === undefined) return;
      event.preventDefault();
      seek((tick) => Math.max(first, Math.min(last, tick + move)));
    };
  }

  /** How many columns it has room for. */
  get width(): number {
    return Math.max(50, this.element.clientWidth - 2 * MARGIN.x);
  }

  show(plot: Plot, now: number, text: string): void {
    [this.#plot, this.#now] = [plot, now];
    const values = { min: plot.span[0], max: plot.span[1], now, text: `tick ${now}: ${text}` };
    for (const [name, value] of Object.entries(values)) this.element.setAttribute(`aria-value${name}`, String(value));
    this.#draw();
  }

  #xOf(tick: number): number {
    const [first, last] = this.#plot.span;
    return MARGIN.x + (this.width * (Math.min(tick, last) - first)) / Math.max(1, last - first);
  }

  #tickAt(x: number): number {
    const [first, last] = this.#plot.span;
    return first + Math.round(Math.max(0, Math.min(1, (x - MARGIN.x) / this.width)) * (last - first));
  }

  #draw(): void {
    const { clientWidth, clientHeight } = this.element;
    const { span, columns } = this.#plot;
    const pen = freshPen(this.element);
    const [top, bottom] = [MARGIN.top, clientHeight - MARGIN.bottom];
    const label = (text: string, align: 'left' | 'right', y: number, color: string = COLORS.muted): void => {
      Object.assign(pen, { fillStyle: color, textAlign: align });
      pen.fillText(text, align === 'left' ? MARGIN.x : clientWidth - MARGIN.x, y);
    };
    const mark = (tick: number, color: string): void => {
      pen.fillStyle = color;
      if (tick >= span[0] && tick <= span[1])
        pen.fillRect(Math.round(this.#xOf(tick)) - 0.5, top - 3, 1, bottom - top + 6);
    };
    pen.font = FONT;
    pen.fillStyle = COLORS.line;
    for (const y of [top, bottom]) pen.fillRect(MARGIN.x, y, this.width, 1);
    const numbers = columns.flatMap((column) => column.numbers ?? []);
    if (numbers.length > 0) {
      const range = [Math.min(...numbers), Math.max(...numbers)] as const;
      this.#drawLine(pen, range, top, bottom);
      label(range[0] === range[1] ? `always ${short(range[0])}` : range.map(short).join(' to '), 'left', 13);
    }
    this.#drawBand(pen, top, bottom);
    label(`tick ${span[0]}`, 'left', clientHeight - 5);
    label(String(span[1]), 'right', clientHeight - 5);
    mark(this.#now, COLORS.gold);
    if (this.#hovered === undefined) return;
    const tick = this.#tickAt(this.#hovered);
    const column = columns.findLast((each) => each.tick <= tick && tick < each.tick + this.#plot.step);
    mark(tick, COLORS.text);
    if (column) label(`${column.text?.slice(0, 20) ?? 'nothing'} at ${column.tick}`, 'right', 13, COLORS.text);
  }

  /** It goes in steps, since a value holds from one tick to the next. */
  #drawLine(
    pen: CanvasRenderingContext2D,
    [least, most]: readonly [number, number],
    top: number,
    bottom: number,
  ): void {
    const yOf = (value: number): number =>
      bottom - 3 - (bottom - top - 6) * (most === least ? 0.5 : (value - least) / (most - least));
    const runs = runsOf(this.#plot, (a, b) => !a.numbers !== !b.numbers).filter(([{ numbers }]) => numbers);
    for (const run of runs) {
      const end = this.#xOf(run.at(-1)!.tick + this.#plot.step);
      pen.beginPath();
      for (const [index, { tick, numbers }] of run.entries()) {
        const [first, low, high] = numbers!;
        const held = (run[index + 1]?.numbers?.[0] ?? first) > first ? high : low;
        const x = this.#xOf(tick);
        for (const value of [first, low + high - held, held]) pen.lineTo(x, yOf(value));
        pen.lineTo(run[index + 1] ? this.#xOf(run[index + 1].tick) : end, yOf(held));
      }
      Object.assign(pen, {
        strokeStyle: COLORS.cyan,
        lineWidth: 1.5,
        lineJoin: 'round',
        fillStyle: `${COLORS.cyan}1c`,
      });
      pen.stroke();
      pen.lineTo(end, bottom);
      pen.lineTo(this.#xOf(run[0].tick), bottom);
      pen.fill();
    }
  }

  /** What is no finite number, so a NaN shows as a band within a line. */
  #drawBand(pen: CanvasRenderingContext2D, top: number, bottom: number): void {
    const colors = new Map<string, string>();
    const runs = runsOf(this.#plot, (a, b) => a.text !== b.text || (b.changed && !b.numbers));
    pen.textAlign = 'left';
    for (const run of runs) {
      const [{ text, numbers, tick }] = run;
      if (text === undefined || numbers) continue;
      if (!colors.has(text)) colors.set(text, BAND_COLORS[colors.size % BAND_COLORS.length]);
      const left = this.#xOf(tick);
      const width = Math.max(2, this.#xOf(run.at(-1)!.tick + this.#plot.step) - left);
      pen.fillStyle = `${colors.get(text)}48`;
      pen.fillRect(left, top + 1, width, bottom - top - 1);
      pen.fillStyle = colors.get(text)!;
      pen.fillRect(left, top + 1, 1, bottom - top - 1);
      const letters = Math.floor((width - 8) / pen.measureText('0').width);
      pen.fillStyle = COLORS.text;
      if (letters >= 3)
        pen.fillText(text.length > letters ? `${text.slice(0, letters - 1)}…` : text, left + 5, (top + bottom) / 2 + 4);
    }
  }
}
