import type { Viewport } from '../../../src/features/cameras/viewports.ts';
import { toPixel } from './snap.ts';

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
export interface Projection extends Moment {
  readonly surface: Surface;
  readonly aim: Aim;
  /** Device pixels for each pixel of the space: at the moment, and at each tick. */
  readonly scale: number;
  readonly nowScale: number;
  readonly pastScale: number;
  /** Each axis's share of `scale`. One is a little under 1 where rounding the canvas's size changed its shape. */
  readonly shareX: number;
  readonly shareY: number;
  readonly angle: number;
  readonly xx: number;
  readonly xy: number;
  readonly yx: number;
  readonly yy: number;
  readonly originX: number;
  readonly originY: number;
  /** The origin before it was put on a whole pixel. */
  readonly exactX: number;
  readonly exactY: number;
  /** From the camera to its past, in device pixels. */
  readonly backX: number;
  readonly backY: number;
}

/** The share of a move to take back: none for a jump, or from a place that was not finite. */
export function lagOf({ lag, longestMove }: Moment, backX: number, backY: number): number {
  return backX * backX + backY * backY <= longestMove ? lag : 0;
}

function tremble({ seconds }: Moment, fast: number, slow: number): number {
  return 0.6 * Math.sin(seconds * fast + 1) + 0.4 * Math.sin(seconds * slow + 2);
}

/** Without a camera, 0, 0 is the top left corner. `shake` is in the view's pixels. */
export function createProjection(
  surface: Surface,
  moment: Moment,
  camera?: { now: Aim; past: Aim; shake: number },
): Projection {
  const { width, height, ratioX, ratioY, snap } = surface;
  const still = { x: width / ratioX / 2, y: height / ratioY / 2, rotation: 0, zoom: 1 };
  const { now, past, shake } = camera ?? { now: still, past: still, shake: 0 };
  const backX = past.x - now.x;
  const backY = past.y - now.y;
  const lag = lagOf(moment, backX, backY);
  const x = now.x + backX * lag;
  const y = now.y + backY * lag;
  const zoom = now.zoom + (past.zoom - now.zoom) * lag;
  const rotation = now.rotation + wrap(past.rotation - now.rotation) * lag;
  const angle = rotation === 0 ? 0 : wrap(-rotation);
  const cos = Math.cos(angle) * zoom;
  const sin = Math.sin(angle) * zoom;
  const xx = cos * ratioX;
  const xy = -sin * ratioX;
  const yx = sin * ratioY;
  const yy = cos * ratioY;
  // The viewport's corner is rounded just as a look's is, so that one which reaches it leaves no gap.
  const fit = snap ? toPixel : (value: number): number => value;
  const left = xx * x + xy * y - width / 2;
  const top = yx * x + yy * y - height / 2;
  const shakeX = shake && fit(shake * tremble(moment, 97, 41) * ratioX);
  const shakeY = shake && fit(shake * tremble(moment, 83, 59) * ratioY);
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
    shareX: ratioX / ratio,
    shareY: ratioY / ratio,
    angle,
    xx,
    xy,
    yx,
    yy,
    originX: shakeX - fit(left),
    originY: shakeY - fit(top),
    exactX: shakeX - left,
    exactY: shakeY - top,
    backX: xx * backX + xy * backY,
    backY: yx * backX + yy * backY,
  };
}

const keepsPace = (own: number, camera: number): boolean => Math.abs(own - camera) * 16 < Math.abs(camera);

/**
 * The projection's origin for an entity whose past lies `backX`, `backY` away. Scenery takes the rounded one, and so keeps
 * its pixels as it scrolls. What keeps pace with the camera takes the exact one, and so stands still in the picture.
 */
export function originXFor(projection: Projection, backX: number, backY: number): number {
  return keepsPace(projection.xx * backX + projection.xy * backY, projection.backX)
    ? projection.exactX
    : projection.originX;
}

export function originYFor(projection: Projection, backX: number, backY: number): number {
  return keepsPace(projection.yx * backX + projection.yy * backY, projection.backY)
    ? projection.exactY
    : projection.originY;
}
