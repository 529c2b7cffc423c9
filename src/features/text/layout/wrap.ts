import { breaksBefore, endsLine, isSpace, isTied } from './line-breaks.ts';

/** The letters from `from` up to `to`, without the spaces or the line end that follow them. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

type Fits = (from: number, to: number) => boolean;

export function trimmedEnd(letters: readonly string[], from: number, to: number): number {
  while (to > from && isSpace(letters[to - 1])) to--;
  return to;
}

/** The greatest number from `low` to `high` that `holds`, which is taken on trust of `low`. It asks little beyond that. */
export function lastThat(low: number, high: number, holds: (at: number) => boolean): number {
  for (let step = 16; low < high; step *= 2) {
    const at = Math.min(low + step, (low + high + 1) >> 1);
    if (holds(at)) low = at;
    else high = at - 1;
  }
  return low;
}

/** Where the line after the one at `from` starts. A word that is longer than a line is cut between letters. */
function nextStart(letters: readonly string[], from: number, end: number, fits: Fits): number {
  let first = from;
  while (first < end && isSpace(letters[first])) first++;
  const most = lastThat(Math.min(first + 1, end), end, (to) => fits(from, trimmedEnd(letters, from, to)));
  if (most === end) return end;
  for (let at = most; at > first; at--) if (breaksBefore(letters, at)) return at;
  for (let at = most; at > first; at--) if (!isTied(letters, at)) return at;
  let at = most;
  while (at < end && isSpace(letters[at])) at++;
  return at;
}

/** Fills each line as far as `fits` allows. It stops after `mostLines`. */
export function wrap(letters: readonly string[], fits: Fits | undefined, mostLines = Infinity): Span[] {
  const lines: Span[] = [];
  for (let from = 0; from <= letters.length && lines.length < mostLines; from++) {
    let end = from;
    while (end < letters.length && !endsLine(letters[end])) end++;
    do {
      const next = fits ? nextStart(letters, from, end, fits) : end;
      // Spaces that were typed last still count while they fit, so that a caret can follow them.
      const keepsSpaces = next === end && (!fits || fits(from, end));
      lines.push({ from, to: keepsSpaces ? end : trimmedEnd(letters, from, next) });
      from = next;
    } while (from < end && lines.length < mostLines);
  }
  return lines;
}
