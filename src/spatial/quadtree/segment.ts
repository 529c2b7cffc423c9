import { GameError } from '../../errors/errors.ts';
import { hypot, type Vec2 } from '../../math/index.ts';
import type { Box } from './box.ts';
import { checkPoint } from './check.ts';
import type { Entry } from './node.ts';
import type { QuadtreeHit } from './types.ts';

/** The share of `move` after which `start` is within the span. Negative if it already is, or was. */
function enter(min: number, max: number, start: number, move: number): number {
  if (move === 0) return start < min || start > max ? Infinity : -Infinity;
  return ((move > 0 ? min : max) - start) / move;
}

function leave(min: number, max: number, start: number, move: number): number {
  return move === 0 ? Infinity : ((move > 0 ? max : min) - start) / move;
}

/** The straight way between two points. */
export class Segment {
  readonly #x: number;
  readonly #y: number;
  readonly #moveX: number;
  readonly #moveY: number;
  readonly #length: number;

  constructor(method: string, from: Readonly<Vec2>, to: Readonly<Vec2>) {
    checkPoint(method, from);
    checkPoint(method, to);
    this.#x = from.x;
    this.#y = from.y;
    this.#moveX = to.x - from.x;
    this.#moveY = to.y - from.y;
    this.#length = hypot(this.#moveX, this.#moveY);
    if (this.#length === Infinity) {
      throw new GameError(`${method} got a ray too long for its length to be finite.\nShorten it.`);
    }
  }

  /** How far along the box is met, or NaN if it is not. Never more for a box than for one inside it. */
  distanceTo(box: Box): number {
    return this.#time(box) * this.#length;
  }

  hit<T>(entry: Entry<T>): QuadtreeHit<T> {
    const time = this.#time(entry);
    const enterX = enter(entry.minX, entry.maxX, this.#x, this.#moveX);
    const enterY = enter(entry.minY, entry.maxY, this.#y, this.#moveY);
    return {
      item: entry.item,
      x: this.#x + this.#moveX * time,
      y: this.#y + this.#moveY * time,
      distance: this.#length * time,
      normalX: enterX >= 0 && enterX > enterY ? -Math.sign(this.#moveX) : 0,
      normalY: enterY >= 0 && enterY >= enterX ? -Math.sign(this.#moveY) : 0,
    };
  }

  #time({ minX, minY, maxX, maxY }: Box): number {
    const first = Math.max(0, enter(minX, maxX, this.#x, this.#moveX), enter(minY, maxY, this.#y, this.#moveY));
    const last = Math.min(1, leave(minX, maxX, this.#x, this.#moveX), leave(minY, maxY, this.#y, this.#moveY));
    return first <= last ? first : NaN;
  }
}
