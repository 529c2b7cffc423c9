import { countLetters, sliceLetters } from '../../../src/index.ts';
import type { MeasureText, Words } from '../layout/text-sizes.ts';
import type { Reading } from '../model/state.ts';

/** The letters from `from` up to `to` of one entry of a dialogue's `text`. */
export interface Page {
  readonly entry: number;
  readonly from: number;
  readonly to: number;
  readonly text: Words;
}

export function pagesOf(measureText: MeasureText, texts: readonly Words[], width: number, most: number): Page[] {
  return texts.flatMap((text, entry) => {
    const { lines } = measureText(text, { width: Math.max(1, width) });
    if (lines.length <= most) return [{ entry, from: 0, to: countLetters(text), text }];
    return Array.from({ length: Math.ceil(lines.length / most) }, (_, page) => {
      const own = lines.slice(page * most, (page + 1) * most);
      const [from, to] = [own[0].from, own.at(-1)!.to];
      return { entry, from, to, text: sliceLetters(text, from, to) };
    });
  });
}

export const startOf = ({ entry, from }: Page): Reading => ({ entry, from, reached: from });

/** The index of the page that holds the last letter revealed, or if none has been since a turn, the next to be. */
export function pageAt(pages: readonly Page[], { entry, from, reached }: Reading): number {
  const letter = Math.max(from, Math.ceil(reached) - 1);
  return Math.max(
    0,
    pages.findLastIndex((page) => page.entry < entry || (page.entry === entry && page.from <= letter)),
  );
}
