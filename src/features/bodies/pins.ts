import { SQUEEZED } from './body-columns.ts';
import type { BodySet } from './body-set.ts';
import { CONSTRAINT, type Constraints } from './constraints.ts';
import { SIDE, opposite, sideOf } from './sides.ts';
import type { WallConstraints } from './wall-constraints.ts';

const { STRIDE, NORMAL_X, NORMAL_Y, SHARE } = CONSTRAINT;
const { LEFT, RIGHT, UP, DOWN } = SIDE;
const MAX_SWEEPS = 32;

function isUpright({ data }: Constraints, index: number): boolean {
  return data[STRIDE * index + NORMAL_X] === 0 || data[STRIDE * index + NORMAL_Y] === 0;
}

/**
 * A body against an upright wall cannot give way towards it, and nor can one against that body. So a stack or a row
 * is put right at once and exactly, whatever its length and its masses, where relaxing it would take many passes.
 */
export class Pins {
  /** For each body, the sides to which it cannot give way. */
  sides = new Uint8Array(0);
  #any = false;
  #byMovers = new Uint8Array(0);
  readonly #upright: number[] = [];
  #listed = 0;
  readonly #bodies: BodySet;
  readonly #pairs: Constraints;
  readonly #walls: WallConstraints;

  constructor(bodies: BodySet, pairs: Constraints, walls: WallConstraints) {
    this.#bodies = bodies;
    this.#pairs = pairs;
    this.#walls = walls;
  }

  clear(): void {
    const { count } = this.#bodies;
    if (this.sides.length <= count) [this.sides, this.#byMovers] = [0, 0].map(() => new Uint8Array(2 * count + 1));
    this.sides.fill(0, 0, count + 1);
    this.#upright.length = this.#listed = 0;
    this.#any = false;
  }

  /** Moving obstacles come first, so that static ones have the last word. */
  apply(): void {
    const walls = this.#walls;
    if (walls.list.count === 0) return;
    const { count, moves } = this.#bodies;
    for (; this.#listed < this.#pairs.count; this.#listed++) {
      if (isUpright(this.#pairs, this.#listed)) this.#upright.push(this.#listed);
    }
    this.#any = true;
    this.#spread(this.#byMovers.fill(0, 0, count), true);
    this.#spread(this.sides.fill(0, 0, count), false);
    for (let index = 0; index < walls.list.count; index++) {
      const slot = walls.list.ends[2 * index];
      const overruled = walls.moves[index] && isUpright(walls.list, index) && this.sides[slot] !== 0;
      if (overruled && walls.list.gap(index, moves) < -this.#bodies.skin(slot)) walls.release(index);
    }
    for (let slot = 0; slot < count; slot++) this.sides[slot] |= this.#byMovers[slot];
  }

  /** Takes from each body its speed towards the sides on which it is pinned. */
  stop(): void {
    const { count, velocities } = this.#bodies;
    for (let slot = 0, at = 0; this.#any && slot < count; slot++, at += 2) {
      const sides = this.sides[slot];
      if (sides & (velocities[at] < 0 ? LEFT : RIGHT)) velocities[at] = 0;
      if (sides & (velocities[at + 1] < 0 ? UP : DOWN)) velocities[at + 1] = 0;
    }
  }

  #spread(sides: Uint8Array, movers: boolean): void {
    const [walls, pairs, upright] = [this.#walls, this.#pairs, this.#upright];
    let changed = false;
    for (let index = 0; index < walls.list.count; index++) {
      if (walls.moves[index] === movers && isUpright(walls.list, index) && this.#pin(sides, walls.list, index, 0))
        changed = true;
    }
    // To and fro, since the bodies are in order of place.
    for (let sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
      changed = false;
      for (let n = 0; n < upright.length; n++) {
        const index = upright[sweep & 1 ? n : upright.length - 1 - n];
        const at = STRIDE * index;
        const side = sideOf(-pairs.data[at + NORMAL_X], -pairs.data[at + NORMAL_Y]);
        const holdsFirst = (sides[pairs.ends[2 * index + 1]] & side) !== 0 && pairs.data[at + SHARE] > 0;
        const holdsSecond = (sides[pairs.ends[2 * index]] & opposite(side)) !== 0 && pairs.data[at + SHARE] < 1;
        if (holdsFirst !== holdsSecond && this.#pin(sides, pairs, index, +holdsSecond)) changed = true;
      }
    }
  }

  /** Moves one end of a constraint clear of the other, if they touch. Gives whether that is news. */
  #pin(sides: Uint8Array, list: Constraints, index: number, end: number): boolean {
    const bodies = this.#bodies;
    const slot = list.ends[2 * index + end];
    const gap = list.gap(index, bodies.moves);
    const skin = bodies.skin(slot);
    if (gap > skin) return false;
    const normalX = (1 - 2 * end) * list.data[STRIDE * index + NORMAL_X];
    const normalY = (1 - 2 * end) * list.data[STRIDE * index + NORMAL_Y];
    const side = sideOf(-normalX, -normalY);
    const news = (sides[slot] & side) === 0 || gap < -skin / 64;
    sides[slot] |= side;
    if (gap >= 0) return news;
    bodies.moves[2 * slot] -= normalX * gap;
    bodies.moves[2 * slot + 1] -= normalY * gap;
    if (sides === this.sides && gap < -2 * skin && this.#byMovers[slot] & opposite(side))
      bodies.touching[slot] |= SQUEEZED;
    return news;
  }
}
