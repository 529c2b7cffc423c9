import { quoted } from '../../errors/checks.ts';
import type { Atlas, AtlasAnimation, AtlasFrame, Borders } from '../../formats/atlas/atlas-types.ts';
import { MOST_FRAMES } from '../../formats/atlas/atlas-limits.ts';
import type { Rect } from '../../formats/maps/map-types.ts';
import { FrameSequence } from './frame-sequence.ts';
import { nameId, shownId } from './name-id.ts';

const NAMES_SHOWN = 12;

/** A picture within a sheet. Lengths are in the game's pixels. */
export interface Frame<Sheet> {
  readonly sheet: Sheet;
  readonly source: Rect;
  /** Whether the axes of `source` are exchanged. */
  readonly rotated: boolean;
  /** Untrimmed. */
  readonly width: number;
  readonly height: number;
  /** The part that has pixels: its centre, from the untrimmed top left, and its half size, negative to flip. */
  readonly centerX: number;
  readonly centerY: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly pivotX: number;
  readonly pivotY: number;
  readonly borders?: Borders;
}

function cutFrame<Sheet>(
  sheet: Sheet,
  frame: Omit<AtlasFrame, 'name' | 'page' | 'duration'>,
  scale: number,
): Frame<Sheet> {
  const { source, rotated, trim, pivot, borders } = frame;
  const [across, down] = rotated ? [source.height, source.width] : [source.width, source.height];
  return {
    sheet,
    source,
    rotated,
    width: frame.width / scale,
    height: frame.height / scale,
    centerX: (trim.x + across / 2) / scale,
    centerY: (trim.y + down / 2) / scale,
    halfWidth: across / 2 / scale,
    // A quarter turn is a swap of the axes and one flip.
    halfHeight: (rotated ? -down : down) / 2 / scale,
    pivotX: pivot?.x ?? 0.5,
    pivotY: pivot?.y ?? 0.5,
    borders: borders && {
      left: borders.left / scale,
      top: borders.top / scale,
      right: borders.right / scale,
      bottom: borders.bottom / scale,
    },
  };
}

/** What an id in `Sprite.image` stands for: an atlas, or an image as an atlas of one frame. */
export interface Frames<Sheet> {
  /** The frame of an animation, or with an `animation` of 0 the one of that nameId or index. Undefined if there is nothing to draw. */
  pick(frame: number, animation: number, seconds: number, repeat: number): Frame<Sheet> | undefined;
  /** What `pick` chooses from, for an `animation` other than 0. */
  sequence(animation: number): FrameSequence<Frame<Sheet> | undefined> | undefined;
  /** No pixel is further than this from its frame's middle or pivot, and no frame is more than twice as wide or high. */
  readonly reach: number;
}

function reachOf(frame: Frame<unknown> | undefined): number {
  if (!frame) return 0;
  const { width, height } = frame;
  const from = (x: number, y: number): number => {
    const across = Math.abs(frame.centerX - x * width) + Math.abs(frame.halfWidth);
    const down = Math.abs(frame.centerY - y * height) + Math.abs(frame.halfHeight);
    return Math.sqrt(across * across + down * down);
  };
  return Math.max(from(0.5, 0.5), from(frame.pivotX, frame.pivotY), width / 2, height / 2);
}

export function imageFrames<Sheet>(
  sheet: Sheet,
  { width, height }: Pick<Rect, 'width' | 'height'>,
  report?: (text: string) => void,
): Frames<Sheet> {
  const trim = { x: 0, y: 0 };
  const whole = cutFrame(sheet, { source: { ...trim, width, height }, rotated: false, trim, width, height }, 1);
  const sequence = new FrameSequence([whole], [1]);
  const pick = (frame: number): Frame<Sheet> => {
    // A nameId may be left over from an atlas that the sprite showed before, but an index asks for a grid.
    if (report && frame > 0 && frame < MOST_FRAMES) {
      report(
        `A Sprite or another look has the frame ${frame}, but its image of ${width} × ${height} is a single picture.\n` +
          'To cut it into frames, define it with spriteSheet(name, url, { frameWidth, frameHeight }).',
      );
      report = undefined;
    }
    return whole;
  };
  return { pick, sequence: () => sequence, reach: reachOf(whole) };
}

/** The message for a field whose id is none of an atlas's `names`. */
export function unknownName(field: string, id: number, { url }: Atlas, names: string[], orElse: string = ''): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const fix = `Use nameId() of one of ${quoted(names.slice(0, NAMES_SHOWN))}${more}${orElse}.`;
  return `${field} is ${shownId(id)}, which names nothing in ${url}.\n${names.length > 0 ? fix : 'It has none by name: leave the field out.'}`;
}

/** `sheets` has one for each page that can be drawn. */
export function atlasFrames<Sheet>(
  atlas: Atlas,
  sheets: readonly (Sheet | undefined)[],
  report: (text: string) => void,
): Frames<Sheet> {
  const frames = atlas.frames.map((frame) => {
    const sheet = sheets[frame.page];
    return sheet && cutFrame(sheet, frame, atlas.pages[frame.page].scale);
  });
  const sequenceOf = ({
    frames: indices,
    durations,
    repeat,
  }: AtlasAnimation): FrameSequence<Frame<Sheet> | undefined> =>
    new FrameSequence(
      indices.map((index) => frames[index]),
      durations ?? indices.map((index) => atlas.frames[index].duration),
      repeat,
    );
  const byName = <T>(kind: string, entries: [string, T][]): Map<number, T | undefined> => {
    const names = new Map<number, string>();
    for (const [name] of entries) {
      const twin = names.get(nameId(name));
      if (twin) report(`The ${kind}s "${twin}" and "${name}" of ${atlas.url} have the same nameId.\nRename one.`);
      names.set(nameId(name), name);
    }
    return new Map(entries.map(([name, value]) => [nameId(name), value]));
  };
  const frameNames = atlas.frames.map(({ name }) => name);
  const stills = byName(
    'frame',
    frameNames.map((name, index) => [name, frames[index]]),
  );
  for (const [index, name] of frameNames.entries()) {
    // A nameId can be as small as an index. Names come first, but for those of a sheet, which are its indices.
    if (!stills.has(index) || name === String(index)) stills.set(index, frames[index]);
  }
  const animations = byName('animation', [
    ['', sequenceOf({ frames: [...frames.keys()].filter((index) => !atlas.frames[index].slice), repeat: 0 })],
    ...Object.entries(atlas.animations).map(([name, animation]): [string, FrameSequence<Frame<Sheet> | undefined>] => [
      name,
      sequenceOf(animation!),
    ]),
  ]);
  const miss = (field: string, id: number, known: Map<number, unknown>, names: string[]): undefined => {
    if (id === 0 || known.has(id)) return;
    known.set(id, undefined);
    report(
      unknownName(field, id, atlas, names, known === stills ? `, or an index from 0 to ${frames.length - 1}` : ''),
    );
  };
  const sequence = (animation: number): FrameSequence<Frame<Sheet> | undefined> | undefined =>
    animations.get(animation) ?? miss('Animation.name', animation, animations, Object.keys(atlas.animations));
  return {
    sequence,
    reach: frames.reduce((most, frame) => Math.max(most, reachOf(frame)), 0),
    pick(frame, animation, seconds, repeat) {
      if (animation === 0) return stills.get(frame) ?? miss('Sprite.frame', frame, stills, frameNames);
      return sequence(animation)?.at(seconds * 1000, repeat);
    },
  };
}
