import { runsBetween, type Letters, type TextRun } from './runs.ts';
import { lastThat, trimmedEnd, wrap, type Span } from './wrap.ts';

/** `shrink` goes down to half the size, in this many steps. */
const SHRINK_STEPS = 64;

/** Measures one font, in units of its own. */
export interface Ruler {
  /** The `size` of a text for which a unit is a pixel. */
  readonly size: number;
  readonly lineHeight: number;
  readonly ellipsis: string;
  width(text: string, bold: boolean): number;
}

/** The fields of `Text` and `TextStyle` that decide the lines. */
export interface LineSettings {
  readonly size: number;
  readonly bold: boolean;
  readonly width: number;
  readonly maxLines: number;
  readonly shrink: boolean;
  readonly lineHeight: number;
}

/** Letters of one colour and weight. */
export interface Piece extends Span {
  readonly text: string;
  readonly color: number | undefined;
  readonly bold: boolean;
  /** From the start of its line. */
  readonly left: number;
  readonly width: number;
}

export interface Line extends Span {
  readonly width: number;
  readonly pieces: readonly Piece[];
}

/** All lengths are in the game's pixels. */
export interface Lines {
  readonly width: number;
  readonly height: number;
  /** After any shrinking. */
  readonly size: number;
  readonly lineHeight: number;
  readonly lines: readonly Line[];
}

/** A text, measured in a ruler's units. */
class Measure {
  readonly #text: Letters;
  readonly #ruler: Ruler;
  readonly #bold: boolean;

  constructor(text: Letters, ruler: Ruler, bold: boolean) {
    this.#text = text;
    this.#ruler = ruler;
    this.#bold = bold;
  }

  /** A change of colour moves no letter, so kerning reaches across it. */
  width(from: number, to: number): number {
    const parts = runsBetween(this.#text, from, to, (a, b) => this.#isBold(a) === this.#isBold(b));
    return parts.reduce((sum, [run, text]) => sum + this.#ruler.width(text, this.#isBold(run)), 0);
  }

  ellipsisWidth(): number {
    return this.#ruler.width(this.#ruler.ellipsis, this.#bold);
  }

  line({ from, to }: Span, scale: number, cut: boolean): Line {
    const alike = (a: TextRun, b: TextRun): boolean => a.color === b.color && this.#isBold(a) === this.#isBold(b);
    let reached = 0;
    const pieces = runsBetween(this.#text, from, to, alike).map(([run, text, start, end]): Piece => {
      const bold = this.#isBold(run);
      const width = this.#ruler.width(text, bold);
      const back = Math.max(from, start - 1);
      const left = reached + this.width(back, end) - this.width(back, start) - width;
      reached = left + width;
      return { from: start, to: end, text, color: run.color, bold, left: left * scale, width: width * scale };
    });
    const width = this.width(from, to);
    if (!cut) return { from, to, width: width * scale, pieces };
    const [text, dots] = [this.#ruler.ellipsis, this.ellipsisWidth()];
    const { color } = pieces.at(-1) ?? {};
    pieces.push({ from: to, to: to + 1, text, color, bold: this.#bold, left: width * scale, width: dots * scale });
    return { from, to, width: (width + dots) * scale, pieces };
  }

  #isBold({ bold }: TextRun): boolean {
    return bold ?? this.#bold;
  }
}

/** The one layout behind both what a game measures and what is drawn. It uses only arithmetic that is exact. */
export function layOutLines(text: Letters, ruler: Ruler, settings: LineSettings): Lines {
  const { letters } = text;
  const measure = new Measure(text, ruler, settings.bold);
  const limit = settings.width > 0 ? settings.width : Infinity;
  const shrinks = settings.shrink && limit < Infinity;
  const mostLines = settings.maxLines > 0 ? settings.maxLines : shrinks ? wrap(letters, undefined).length : Infinity;
  const sizeAt = (steps: number): number => settings.size * (0.5 + steps / (2 * SHRINK_STEPS));
  const within = (units: number, size: number): boolean => units * (size / ruler.size) <= limit;
  const wrapAt = (size: number): Span[] =>
    wrap(letters, limit < Infinity ? (from, to) => within(measure.width(from, to), size) : undefined, mostLines + 1);

  let { size } = settings;
  let spans = wrapAt(size);
  if (shrinks && spans.length > mostLines) {
    size = sizeAt(lastThat(0, SHRINK_STEPS, (steps) => wrapAt(sizeAt(steps)).length <= mostLines));
    spans = wrapAt(size);
  }
  const cut = spans.length > mostLines;
  if (cut) {
    const { from } = spans[mostLines - 1];
    const dots = measure.ellipsisWidth();
    // The last line takes what it can of the word that was moved down.
    const end = from + wrap(letters.slice(from), undefined, 1)[0].to;
    const to = lastThat(from, end, (at) => within(measure.width(from, at) + dots, size));
    spans.splice(mostLines - 1, 2, { from, to: trimmedEnd(letters, from, to) });
  }
  const scale = size / ruler.size;
  const lines = spans.map((span, index) => measure.line(span, scale, cut && index === mostLines - 1));
  const lineHeight = settings.lineHeight > 0 ? settings.lineHeight * size : ruler.lineHeight * scale;
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  return { width, height: lines.length * lineHeight, size, lineHeight, lines };
}
