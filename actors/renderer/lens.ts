import { startOf, type Placed } from '../../src/draw/columns.ts';
import type { CameraMove } from '../../src/draw/draw-list.ts';

const TURN = 2 * Math.PI;

/** The same direction, from -π to π. */
const wrap = (angle: number): number => angle - TURN * Math.floor(angle / TURN + 0.5);

const blend = (now: number, past: number, lag: number): number => now + (past - now) * lag;

/** The canvas in device pixels, and how many of them a pixel of the view takes. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly ratioX: number;
  readonly ratioY: number;
}

/** Maps one space, at one moment between two ticks, to device pixels. */
export interface Lens {
  readonly surface: Surface;
  /** How far the moment lies before the newer tick, from 0 to 1. */
  readonly lag: number;
  /** Device pixels for each pixel of the space: at the moment, and at each tick. */
  readonly scale: number;
  readonly nowScale: number;
  readonly pastScale: number;
  readonly angle: number;
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;
  readonly originX: number;
  readonly originY: number;
}

/** Without a camera, 0, 0 is the top left corner. */
export function createLens(surface: Surface, camera: CameraMove | undefined, lag: number): Lens {
  const { width, height, ratioX, ratioY } = surface;
  const still = { x: width / ratioX / 2, y: height / ratioY / 2, rotation: 0, zoom: 1 };
  const { now, past } = camera ?? { now: still, past: still };
  const x = blend(now.x, past.x, lag);
  const y = blend(now.y, past.y, lag);
  const zoom = blend(now.zoom, past.zoom, lag);
  const angle = -(now.rotation + wrap(past.rotation - now.rotation) * lag);
  const [cos, sin] = [Math.cos(angle) * zoom, Math.sin(angle) * zoom];
  const [xx, xy, yx, yy] = [cos * ratioX, -sin * ratioX, sin * ratioY, cos * ratioY];
  const matrix = { xx, xy, yx, yy, originX: width / 2 - xx * x - xy * y, originY: height / 2 - yx * x - yy * y };
  const ratio = Math.max(ratioX, ratioY);
  return {
    surface,
    lag,
    scale: zoom * ratio,
    nowScale: now.zoom * ratio,
    pastScale: past.zoom * ratio,
    angle,
    ...matrix,
  };
}

/** Starts a quad for each row, from the word `at` on: its place, its angle, and as its half size one of its pixels. */
export function placeQuads(lens: Lens, placed: Placed, rows: Uint32Array, floats: Float32Array, at: number): void {
  const { lag, scale, angle, xx, xy, yx, yy, originX, originY } = lens;
  const from = placed.whole.floats;
  const x = startOf(placed.now.x);
  const y = startOf(placed.now.y);
  const rotation = startOf(placed.now.rotation);
  const scaleX = startOf(placed.now.scaleX);
  const scaleY = startOf(placed.now.scaleY);
  // The last frame does not read the past at all, so a NaN there cannot hide an entity that has recovered.
  // Both sides have the same layout, so one distance leads from any column to its past.
  const toPast = lag === 0 ? 0 : startOf(placed.past.x) - x;
  for (let index = 0; index < rows.length; index++, at += 8) {
    const row = rows[index] | 0;
    const past = row + toPast;
    const across = from[x + row] + (from[x + past] - from[x + row]) * lag;
    const down = from[y + row] + (from[y + past] - from[y + row]) * lag;
    const wide = from[scaleX + row] + (from[scaleX + past] - from[scaleX + row]) * lag;
    const tall = from[scaleY + row] + (from[scaleY + past] - from[scaleY + row]) * lag;
    const own = from[rotation + row];
    const back = from[rotation + past] - own;
    const turn = angle + (back === 0 ? own : own + wrap(back) * lag);
    floats[at] = originX + xx * across + xy * down;
    floats[at + 1] = originY + yx * across + yy * down;
    floats[at + 2] = wide * scale;
    floats[at + 3] = tall * scale;
    floats[at + 4] = turn === 0 ? 0 : wrap(turn);
  }
}
