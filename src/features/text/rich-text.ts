import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { letterStarts } from './layout/letters.ts';
import { lettersOf, runsBetween, type RichText, type TextRun } from './layout/runs.ts';

const RUN = "{ text: 'gold', color: 0xffd700, bold: true }";

function checkRun(owner: string, run: TextRun): TextRun {
  if (typeof run?.text !== 'string')
    throw new GameError(
      `${owner} was given ${shown(run)}, which has no \`text\`.\nPass a string, or runs such as ${RUN}.`,
    );
  checkOptions(`A run in ${owner}`, run, ['text', 'color', 'bold']);
  if (run.color !== undefined && typeof run.color !== 'number')
    throw new GameError(`A run in ${owner} has the \`color\` ${shown(run.color)}.\nPass a number: ${RUN}.`);
  return run;
}

export function checkText(owner: string, text: string | RichText): string | RichText {
  if (typeof text === 'string') return text;
  if (!Array.isArray(text))
    throw new GameError(`${owner} was given ${shown(text)}.\nPass a string, or what rich\`…\` gives.`);
  for (const run of text) checkRun(owner, run);
  return text;
}

/**
 * Makes runs for `TextStyle`: ``rich`Take ${{ text: item, color: 0xffd700 }}, ${name}!` ``. There is no markup, so a
 * string shows as it is, whoever typed it.
 */
export function rich(
  strings: TemplateStringsArray,
  ...values: readonly (string | number | TextRun | RichText)[]
): RichText {
  if (!Array.isArray(strings)) throw new GameError('rich is a tag for a template.\nWrite rich`Hello, ${name}`.');
  const runsOf = (value: (typeof values)[number]): TextRun[] =>
    typeof value === 'string' || typeof value === 'number'
      ? [{ text: String(value) }]
      : [value].flat().map((run) => ({ ...checkRun('rich`…`', run) }));
  return strings
    .flatMap((text, index) => [{ text }, ...(index < values.length ? runsOf(values[index]) : [])])
    .filter(({ text }) => text !== '');
}

/** How many letters a person sees, with spaces and line ends: an emoji, or a letter with its accents, is one. */
export function countLetters(text: string | RichText): number {
  checkText('countLetters()', text);
  return letterStarts(typeof text === 'string' ? text : text.map((run) => run.text).join('')).length - 1;
}

/** As `slice`, but it counts as `countLetters` does, and so never cuts through a letter. */
export function sliceLetters(text: string, from: number, to?: number): string;
/** The same for rich text, whose letters keep their styles. */
export function sliceLetters(text: RichText, from: number, to?: number): RichText;
/** The same for either kind of text. */
export function sliceLetters(text: string | RichText, from: number, to?: number): string | RichText;
export function sliceLetters(text: string | RichText, from: number, to?: number): string | RichText {
  const all = lettersOf(checkText('sliceLetters()', text));
  const kept = { letters: all.letters.slice(from, to), runs: all.runs.slice(from, to) };
  if (typeof text === 'string') return kept.letters.join('');
  return runsBetween(kept, 0, kept.letters.length).map(([run, part]) => ({ ...run, text: part }));
}
