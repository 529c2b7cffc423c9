import type { Poses } from '../../src/draw/columns.ts';
import type { CameraMove } from '../../src/draw/draw-list.ts';
import type { Quad } from './quad-writer.ts';

const TURN = 2 * Math.PI;
/** Larger than this, a size is no use to 32-bit floats on the GPU. */
const MAX_EXTENT = 1e12;

/** The same direction, from -π to π. */
function wrap(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN + 0.5);
}

/** The canvas in device pixels, and how many of them a pixel of the view takes. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly ratioX: number;
  readonly ratioY: number;
}

/** Maps one space, at one moment between two ticks, to device pixels. */
export class Lens {
  /** How far the moment lies before the newer tick, from 0 to 1. */
  readonly lag: number;
  /** Device pixels for each pixel of the space: at the moment, and at each tick. */
  readonly scale: number;
  readonly nowScale: number;
  readonly pastScale: number;
  readonly #angle: number;
  readonly #width: number;
  readonly #height: number;
  readonly #xx: number;
  readonly #xy: number;
  readonly #yx: number;
  readonly #yy: number;
  readonly #originX: number;
  readonly #originY: number;

  /** Without a camera, 0, 0 is the top left corner. */
  constructor({ width, height, ratioX, ratioY }: Surface, camera: CameraMove | undefined, lag: number) {
    const still = { x: width / ratioX / 2, y: height / ratioY / 2, rotation: 0, zoom: 1 };
    const { now, past } = camera ?? { now: still, past: still };
    const x = now.x + (past.x - now.x) * lag;
    const y = now.y + (past.y - now.y) * lag;
    const zoom = now.zoom + (past.zoom - now.zoom) * lag;
    const angle = -(now.rotation + wrap(past.rotation - now.rotation) * lag);
    const ratio = Math.max(ratioX, ratioY);
    this.lag = lag;
    this.scale = zoom * ratio;
    this.nowScale = now.zoom * ratio;
    this.pastScale = past.zoom * ratio;
    this.#angle = angle;
    this.#width = width;
    this.#height = height;
    this.#xx = Math.cos(angle) * zoom * ratioX;
    this.#xy = -Math.sin(angle) * zoom * ratioX;
    this.#yx = Math.sin(angle) * zoom * ratioY;
    this.#yy = Math.cos(angle) * zoom * ratioY;
    this.#originX = width / 2 - this.#xx * x - this.#xy * y;
    this.#originY = height / 2 - this.#yx * x - this.#yy * y;
  }

  /** Sets a quad to a row's pose, with a half size of one pixel of the entity's own. */
  place(quad: Quad, now: Poses, past: Poses, row: number): void {
    const lag = this.lag;
    const x = blend(now.x[row], past.x[row], lag);
    const y = blend(now.y[row], past.y[row], lag);
    quad.x = this.#originX + this.#xx * x + this.#xy * y;
    quad.y = this.#originY + this.#yx * x + this.#yy * y;
    quad.halfWidth = blend(now.scaleX[row], past.scaleX[row], lag) * this.scale;
    quad.halfHeight = blend(now.scaleY[row], past.scaleY[row], lag) * this.scale;
    const rotation = now.rotation[row];
    const back = past.rotation[row] - rotation;
    const angle = this.#angle + (back === 0 ? rotation : rotation + wrap(back) * lag);
    quad.angle = angle === 0 ? 0 : wrap(angle);
  }

  /** Whether a quad may touch the canvas. Every test is written so that NaN fails it. */
  sees({ x, y, halfWidth, halfHeight, angle }: Quad): boolean {
    const across = Math.abs(halfWidth);
    const down = Math.abs(halfHeight);
    const any = across + down;
    if (!(across * down > 0 && any + angle < MAX_EXTENT)) return false;
    const reachX = (angle === 0 ? across : any) + 1;
    const reachY = (angle === 0 ? down : any) + 1;
    return x + reachX > 0 && x - reachX < this.#width && y + reachY > 0 && y - reachY < this.#height;
  }
}

function blend(now: number, past: number, lag: number): number {
  return now + (past - now) * lag;
}
