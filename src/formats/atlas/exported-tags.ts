import { quoted } from '../../errors/checks.ts';
import type { Tag } from '../aseprite/tags-and-slices.ts';
import { shown } from '../reading/fields.ts';
import { spend, type AtlasDraft } from './atlas-draft.ts';
import { DEFAULT_ENDING, partsOfExport, type ExportedFrame, type ExportedPart } from './exported-names.ts';
import type { DrawnFrame } from './slices.ts';

const WHOLE_EXPORT = 'Load the .aseprite file itself, or export all frames with "Ignore Empty" off.';

/** One JSON file that Aseprite wrote. */
interface Export {
  readonly tags: readonly Tag[];
  /** The last frame of the drawing that a tag covers. */
  readonly lastTagged: number;
  readonly hasDefaultNames: boolean;
  readonly note: (sentence: string) => void;
}

const lengthOf = ({ from, to }: Tag): number => to - from + 1;

const counting = (frames: readonly ExportedFrame[], from = 0): DrawnFrame[] =>
  frames.map(({ index }, position) => ({ index, number: from + position }));

/** For frames from 0 on without a gap. Some versions number an export of one tag from 0, wherever the tag starts. */
function firstOfRun(count: number, { tags, lastTagged, note }: Export): number {
  if (lastTagged < count) return 0;
  const fitting = tags.filter((tag) => lengthOf(tag) === count);
  const from = fitting[0]?.from ?? 0;
  const taken = fitting.length > 0 ? `those of ${shown(fitting[0].name)}` : 'the first ones';
  note(
    `The tags cover ${lastTagged + 1} frames, but ${count} were exported, which are taken as ${taken}. ${WHOLE_EXPORT}`,
  );
  return from;
}

/** For numbers that start above 0: whether the item filename counts from 1, as `{frame1}` does, or frames are missing. */
function countsFrom(numbers: readonly number[], { tags, lastTagged, hasDefaultNames, note }: Export): 0 | 1 {
  const [low, high] = [numbers[0], numbers[numbers.length - 1]];
  const [fitsZero, fitsOne] = [0, 1].map((base) =>
    [{ from: 0, to: lastTagged }, ...tags].some(({ from, to }) => from === low - base && to === high - base),
  );
  const base = fitsZero !== fitsOne ? (fitsZero ? 0 : 1) : !hasDefaultNames && low === 1 ? 1 : 0;
  const isPlain = hasDefaultNames ? base === 0 : fitsZero !== fitsOne || (low === 1 && high === numbers.length);
  if (!isPlain) note(`The frames' names start at ${low}, and are taken to count from ${base}. ${WHOLE_EXPORT}`);
  return base;
}

function byNumbers(frames: readonly ExportedFrame[], source: Export): DrawnFrame[] {
  const numbers = frames.flatMap(({ number }) => number ?? []);
  const rising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  if (!rising) {
    source.note(
      'Frame numbers repeat, so tags may play other frames than in Aseprite. Turn off "Split Layers" and "Split Tags".',
    );
  }
  // A drawing of one frame gets no number, so one in its name is part of the title.
  const isStill = frames.length === 1 && source.lastTagged === 0;
  if (!rising || isStill || numbers.length < frames.length || numbers.at(-1) === frames.length - 1) {
    return counting(frames, firstOfRun(frames.length, source));
  }
  // Some versions move the tags along with the frames that are left, and nothing in the file says so.
  if (source.lastTagged < frames.length && numbers[numbers.length - 1] - numbers[0] >= frames.length) {
    source.note(
      `Frames are missing between those exported, so tags are matched by the numbers in the names. ${WHOLE_EXPORT}`,
    );
  }
  const base = numbers[0] > 0 ? countsFrom(numbers, source) : 0;
  return frames.map(({ index }, at) => ({ index, number: numbers[at] - base }));
}

/** Where names have their tag, "Split Tags" may have moved or repeated frames, and the numbers start again with each. */
function byTagNames(
  frames: readonly ExportedFrame[],
  source: Export,
): { drawn: DrawnFrame[]; own?: Map<Tag, number[]> } {
  const inPlace = frames.every(({ tag }, position) => !tag || (position >= tag.from && position <= tag.to));
  const own = new Map<Tag, number[]>();
  const drawn = frames.flatMap(({ index, tag }) => {
    if (!tag) return [];
    if (!own.has(tag)) own.set(tag, []);
    return { index, number: tag.from + own.get(tag)!.push(index) - 1 };
  });
  // A frame is named after its innermost tag only, so tags that overlap cannot be told whole by names.
  const isWhole = overlap(source.tags) || [...own].every(([tag, { length }]) => length === lengthOf(tag));
  return inPlace && isWhole && source.lastTagged < frames.length ? { drawn: counting(frames) } : { drawn, own };
}

function overlap(tags: readonly Tag[]): boolean {
  return [...tags].sort((a, b) => a.from - b.from).some(({ from }, at, sorted) => at > 0 && from <= sorted[at - 1].to);
}

function addPart(draft: AtlasDraft, { frames }: ExportedPart, prefix: string, source: Export): DrawnFrame[] {
  const { drawn, own } = frames.some(({ tag }) => tag)
    ? byTagNames(frames, source)
    : { drawn: byNumbers(frames, source), own: undefined };
  for (const tag of source.tags) {
    // The search is bounded as an animation is, at a cheaper rate.
    spend(draft, drawn.length / 64);
    const covered = own
      ? (own.get(tag) ?? [])
      : drawn.filter(({ number }) => number >= tag.from && number <= tag.to).map(({ index }) => index);
    if (covered.length === 0) continue;
    const name = prefix + tag.name;
    if (covered.length !== lengthOf(tag)) {
      source.note(
        `Tag ${shown(name)} has ${lengthOf(tag)} frames in Aseprite, and ${covered.length} here. ${WHOLE_EXPORT}`,
      );
    }
    draft.addTag(tag, name, covered);
  }
  return drawn;
}

/** Names with several stems may also be those of one drawing, which someone has renamed. */
function joinRenamed(parts: ExportedPart[], { hasDefaultNames, lastTagged }: Export): ExportedPart[] {
  if (parts.length <= 1 || parts[0].isLayer || hasDefaultNames) return parts;
  const startAlike = parts.every(({ frames }) => frames.length > 1 && frames[0].number === parts[0].frames[0].number);
  const all = parts.flatMap(({ frames }) => frames).sort((a, b) => a.index - b.index);
  const tagsSpanThem = lastTagged < all.length && parts.every(({ frames }) => frames.length <= lastTagged);
  return startAlike && !tagsSpanThem
    ? parts
    : [{ name: '', isLayer: false, frames: all.map(({ index }) => ({ index })) }];
}

/** Adds the tags of an export, whose frames have `names` and start at index `first`. Gives each one's place in the drawing. */
export function addExportedTags(
  draft: AtlasDraft,
  { names, first }: { readonly names: readonly string[]; readonly first: number },
  tags: readonly Tag[],
  layers: readonly string[],
): DrawnFrame[] {
  const source: Export = {
    tags,
    lastTagged: tags.reduce((last, { to }) => Math.max(last, to), 0),
    hasDefaultNames: names.every((name) => DEFAULT_ENDING.test(name)),
    note: (sentence) => tags.length > 0 && draft.files.note(sentence),
  };
  const parts = joinRenamed(partsOfExport(names, first, tags, layers), source);
  if (parts.length <= 1) return parts.flatMap((part) => addPart(draft, part, '', source));
  const examples = quoted(parts.slice(0, 2).map(({ name }) => `${name}/${tags[0]?.name}`));
  source.note(
    parts[0].isLayer
      ? `It was exported with "Split Layers", so each layer has its own animations, such as ${examples}.`
      : `It holds several drawings or layers, and does not say whose each tag is, so each gets them all, such as ${examples}.`,
  );
  return parts.flatMap((part) => addPart(draft, part, `${part.name}/`, source));
}
