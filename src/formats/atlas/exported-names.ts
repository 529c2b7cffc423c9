// Aseprite's JSON lists the tags of the drawing, whatever its export options did to the frames. Only their names tell.
import type { Tag } from '../aseprite/tags-and-slices.ts';
import { overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import { groupBy, splitNumber } from './numbered-frames.ts';

/** The ending of Aseprite's default item filename, "{title} ({layer}) #{tag} {frame}.{extension}". */
export const DEFAULT_ENDING = /\.ase(prite)?$/i;

export interface ExportedFrame {
  /** In the atlas. */
  readonly index: number;
  /** At the end of its name. */
  readonly number?: number;
  /** The tag that its name has. */
  readonly tag?: Tag;
}

/** The frames of one layer, or of one of several drawings. */
export interface ExportedPart {
  readonly name: string;
  readonly isLayer: boolean;
  readonly frames: readonly ExportedFrame[];
}

const wordsOf = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, ' ').trim();
const hasWords = (text: string, words: string): boolean => words !== '' && ` ${text} `.includes(` ${words} `);

/** Finds the longest of `names` that a stem has as whole words. */
function finder(names: readonly string[]): (stem: string) => number {
  const longestFirst = names.map((name, index) => ({ words: wordsOf(name), index }));
  longestFirst.sort((a, b) => b.words.length - a.words.length);
  return (stem) => {
    const text = wordsOf(stem);
    return longestFirst.find(({ words }) => hasWords(text, words))?.index ?? -1;
  };
}

/** `first` is the index in the atlas of the first of `names`. */
export function partsOfExport(
  names: readonly string[],
  first: number,
  tags: readonly Tag[],
  layers: readonly string[],
): ExportedPart[] {
  const split = names.map((name, position) => ({
    index: first + position,
    ...(splitNumber(name) ?? { stem: name.replace(DEFAULT_ENDING, ''), number: undefined }),
  }));
  const stems = groupBy(split, ({ stem }) => stem);
  if (stems.size * (tags.length + layers.length) > LIMITS.animationSteps) {
    throw overLimit('its number of tags and layers times its number of frames', LIMITS.animationSteps);
  }
  const findTag = finder(tags.map(({ name }) => name));
  const findLayer = finder(layers);
  const isDefault = names.every((name) => DEFAULT_ENDING.test(name));
  const series = [...stems].map(([stem, frames]) => {
    const bracketed = /\(([^()]+)\)[^()]*$/.exec(stem)?.[1];
    const rest = bracketed ? stem.replace(`(${bracketed})`, ' ') : stem;
    const marked = rest.includes('#') ? rest.slice(rest.lastIndexOf('#')) : undefined;
    const tag: Tag | undefined = tags[findTag(marked ?? rest)];
    const sure = tag && (marked !== undefined || (!isDefault && frames.length <= tag.to - tag.from + 1));
    return { stem, frames, tag, sure, layer: bracketed ?? (layers[findLayer(stem)] as string | undefined) };
  });
  // The title of a drawing may well have the name of one of its tags.
  const namesTags = series.some(({ sure }) => sure) || new Set(series.flatMap(({ tag }) => tag ?? [])).size > 1;
  const byLayer = new Set(series.map(({ layer }) => layer)).size > 1 && series.every(({ layer }) => layer);
  const parts = groupBy(series, ({ stem, layer }) => (byLayer ? layer! : namesTags ? '' : stem));
  return [...parts].map(([name, members]) => ({
    name,
    isLayer: byLayer,
    frames: members
      .flatMap(({ frames, tag }) => frames.map((frame) => ({ ...frame, tag: namesTags ? tag : undefined })))
      .sort((a, b) => a.index - b.index),
  }));
}
