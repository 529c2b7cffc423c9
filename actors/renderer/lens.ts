import type { Viewport } from '../../src/draw/cameras.ts';
import type { Placed } from '../../src/draw/columns.ts';

const TURN = 2 * Math.PI;

/** The same direction, from -π to π. */
export const wrap = (angle: number): number => angle - TURN * Math.floor(angle / TURN + 0.5);

/** A viewport in device pixels, and how many of them a pixel of the view takes. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly ratioX: number;
  readonly ratioY: number;
  /** Whether things are put on whole device pixels. */
  readonly snap: boolean;
}

/** A moment between two ticks. */
export interface Moment {
  /** How far it lies before the newer tick, from 0 to 1. */
  readonly lag: number;
  /** The game's time. */
  readonly seconds: number;
  /** The square of the longest move that is interpolated. */
  readonly longestMove: number;
}

export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

/** What a viewport looks at. */
export type Aim = Pick<Viewport, 'x' | 'y' | 'rotation' | 'zoom'>;

/** Maps one space, at one moment, to the device pixels of a viewport. */
export interface Lens extends Moment {
  readonly surface: Surface;
  readonly aim: Aim;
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

/** The share of a move to take back: none for a jump, or from a place that was not finite. */
function lagOf({ lag, longestMove }: Moment, backX: number, backY: number): number {
  return backX * backX + backY * backY <= longestMove ? lag : 0;
}

/** Without a camera, 0, 0 is the top left corner. `shake` is in the view's pixels. */
export function createLens(surface: Surface, moment: Moment, camera?: { now: Aim; past: Aim; shake: number }): Lens {
  const { width, height, ratioX, ratioY, snap } = surface;
  const still = { x: width / ratioX / 2, y: height / ratioY / 2, rotation: 0, zoom: 1 };
  const { now, past, shake } = camera ?? { now: still, past: still, shake: 0 };
  const lag = lagOf(moment, past.x - now.x, past.y - now.y);
  const [x, y, zoom] = (['x', 'y', 'zoom'] as const).map((key) => now[key] + (past[key] - now[key]) * lag);
  const rotation = now.rotation + wrap(past.rotation - now.rotation) * lag;
  const angle = rotation === 0 ? 0 : wrap(-rotation);
  const [cos, sin] = [Math.cos(angle) * zoom, Math.sin(angle) * zoom];
  const [xx, xy, yx, yy] = [cos * ratioX, -sin * ratioX, sin * ratioY, cos * ratioY];
  const tremble = (fast: number, slow: number): number =>
    shake * (0.6 * Math.sin(moment.seconds * fast + 1) + 0.4 * Math.sin(moment.seconds * slow + 2));
  // The camera is rounded just as an entity is, so that one which it follows stands still.
  const fit = snap ? (value: number): number => Math.floor(value + 0.5) : (value: number): number => value;
  const originX = fit(width / 2 + tremble(97, 41) * ratioX) - fit(xx * x + xy * y);
  const originY = fit(height / 2 + tremble(83, 59) * ratioY) - fit(yx * x + yy * y);
  const ratio = Math.max(ratioX, ratioY);
  return {
    lag: moment.lag,
    seconds: moment.seconds,
    longestMove: moment.longestMove,
    surface,
    aim: { x, y, rotation, zoom },
    scale: zoom * ratio,
    nowScale: now.zoom * ratio,
    pastScale: past.zoom * ratio,
    angle,
    xx,
    xy,
    yx,
    yy,
    originX,
    originY,
  };
}

/** One row's `Transform` at the moment. */
export function poseAt(moment: Moment, { now, past }: Placed, row: number): Pose {
  const lag = lagOf(moment, past.x[row] - now.x[row], past.y[row] - now.y[row]);
  const at = (key: keyof Pose): number =>
    lag > 0 ? now[key][row] + (past[key][row] - now[key][row]) * lag : now[key][row];
  const rotation = now.rotation[row] + (lag > 0 ? wrap(past.rotation[row] - now.rotation[row]) * lag : 0);
  return { x: at('x'), y: at('y'), rotation, scaleX: at('scaleX'), scaleY: at('scaleY') };
}
