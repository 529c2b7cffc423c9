import { letterStarts } from './letters.ts';

/** A stretch of text. What it leaves out is as its `Text` has it. */
export interface TextRun {
  readonly text: string;
  /** 0xRRGGBB. */
  readonly color?: number;
  readonly bold?: boolean;
}

/** Text in several colours or weights. It is plain data, so a store or an event can hold it. */
export type RichText = readonly TextRun[];

/** A text's grapheme clusters, each with the run that it starts in. */
export interface Letters {
  readonly letters: readonly string[];
  readonly runs: readonly TextRun[];
}

export function lettersOf(text: string | RichText): Letters {
  const given = typeof text === 'string' ? [{ text }] : text;
  const whole = given.map((run) => run.text).join('');
  const starts = letterStarts(whole);
  const letters: string[] = [];
  const runs: TextRun[] = [];
  for (let index = 0, run = -1, end = 0; index < starts.length - 1; index++) {
    while (end <= starts[index]) end += given[++run].text.length;
    letters.push(whole.slice(starts[index], starts[index + 1]));
    runs.push(given[run]);
  }
  return { letters, runs };
}

/** The letters from `from` up to `to`, as one run for each stretch that `alike` holds together. */
export function runsBetween(
  { letters, runs }: Letters,
  from: number,
  to: number,
  alike: (a: TextRun, b: TextRun) => boolean = Object.is,
): (readonly [run: TextRun, text: string, from: number, to: number])[] {
  const found: [TextRun, string, number, number][] = [];
  for (let start = from, end = from; start < to; start = end) {
    while (end < to && alike(runs[start], runs[end])) end++;
    found.push([runs[start], letters.slice(start, end).join(''), start, end]);
  }
  return found;
}
