import { GameError } from '../../errors/errors.ts';
import { Fields, isPlain, shown } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';
import { keysAsWritten } from '../reading/json.ts';
import type { AtlasFrame, Borders } from './atlas-types.ts';
import { bordersAround, readRect } from './rects.ts';

export const DEFAULT_DURATION = 100;

/** TexturePacker states the middle of a nine-slice for Phaser, and its edges for Pixi. */
function readBorders(frame: Fields, size: { width: number; height: number }): Borders | undefined {
  if (frame.has('scale9Borders')) return bordersAround(readRect(frame.child('scale9Borders')), size);
  if (!frame.has('borders')) return undefined;
  const edges = frame.child('borders');
  const [x, y, right, bottom] = ['left', 'top', 'right', 'bottom'].map((edge) => edges.number(edge, 0));
  return bordersAround({ x, y, width: size.width - x - right, height: size.height - y - bottom }, size);
}

function readFrame(frame: Fields, name: string, page: number, files: Files): AtlasFrame {
  const packed = frame.child('frame');
  const rotated = frame.boolean('rotated', false);
  // A rotated frame still states its upright width and height.
  const width = packed.integer('w');
  const height = packed.integer('h');
  const trim = frame.child('spriteSourceSize', {});
  const whole = frame.child('sourceSize', {});
  const [pivot] = ['anchor', 'pivot'].filter((key) => frame.has(key)).map((key) => frame.child(key));
  const size = { width: whole.integer('w', width), height: whole.integer('h', height) };
  const borders = readBorders(frame, size);
  const result: AtlasFrame = {
    name,
    page,
    source: {
      x: packed.integer('x'),
      y: packed.integer('y'),
      width: rotated ? height : width,
      height: rotated ? width : height,
    },
    rotated,
    trim: { x: trim.number('x', 0), y: trim.number('y', 0) },
    ...size,
    ...(borders && { borders }),
    ...(pivot && { pivot: { x: pivot.number('x'), y: pivot.number('y') } }),
    duration: frame.integer('duration', DEFAULT_DURATION),
  };
  files.noteUnread(frame, 'a frame', ['trimmed', 'filename']);
  return result;
}

/** In file order, which tags count by. `text` is the file's, where the page is the whole file. */
export function readFrames(owner: Fields, page: number, files: Files, text?: string): AtlasFrame[] {
  if (!isPlain(owner.raw('frames'))) {
    if (!owner.has('frames')) throw owner.wrong('frames', 'a list or an object');
    return owner.list('frames').map((value, index) => {
      const name = new Fields(value, `frame ${index}`).string('filename', '') || String(index);
      return readFrame(new Fields(value, `frame ${shown(name)}`), name, page, files);
    });
  }
  const hash = owner.child('frames');
  const names = text === undefined ? Object.keys(hash.values) : keysAsWritten(text, 'frames');
  const seen = new Set<string>();
  return names.map((name) => {
    if (seen.has(name)) {
      throw new GameError(
        `two frames are named ${shown(name)}.\nExport the data as an array, or put {frame} in the item filename.`,
      );
    }
    seen.add(name);
    return readFrame(new Fields(hash.raw(name), `frame ${shown(name)}`), name, page, files);
  });
}
