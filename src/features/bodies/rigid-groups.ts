import type { BodySet } from './body-set.ts';
import { CONSTRAINT, type Constraints } from './constraints.ts';
import type { ObstacleMoves } from './obstacle-moves.ts';

const { STRIDE, GAP, SHARE, REACH } = CONSTRAINT;
/** The share of their reach that no move may take two bodies past. */
const DEEPEST = 0.75;
/** Bodies that start deeper than this were put there, and must be free to find a way out. */
const TANGLED = 0.8;
const MAX_FITS = 6;

/**
 * What keeps bodies from passing each other when relaxing has not settled them: any two that would are joined, and each
 * group makes one move from where its members started, which leaves them just as far apart as they were.
 */
export class RigidGroups {
  readonly #bodies: BodySet;
  readonly #pairs: Constraints;
  readonly #obstacles: ObstacleMoves;
  /** The members of each body's group, as one array that they share. */
  readonly #groups = new Map<number, number[]>();
  #tangled: Set<number> | undefined;

  constructor(bodies: BodySet, pairs: Constraints, obstacles: ObstacleMoves) {
    this.#bodies = bodies;
    this.#pairs = pairs;
    this.#obstacles = obstacles;
  }

  clear(): void {
    this.#groups.clear();
    this.#tangled = undefined;
  }

  /** Gives whether any were joined. With `halt` they stay where they started, which can lead into nothing new. */
  join(halt: boolean): boolean {
    const pairs = this.#pairs;
    const { ends, data, count } = pairs;
    const { moves } = this.#bodies;
    const changed = new Set<number[]>();
    for (let index = 0, at = 0; index < count; index++, at += STRIDE) {
      const gap = pairs.gap(index, moves);
      if (gap >= -DEEPEST * data[at + REACH] || gap >= data[at + GAP]) continue;
      const [a, b] = [ends[2 * index], ends[2 * index + 1]];
      const tangled = (this.#tangled ??= this.#findTangled());
      if (data[at + SHARE] % 1 === 0 && !this.#bothSolid(a, b)) continue;
      if (tangled.has(a) || tangled.has(b)) continue;
      const [few, many] = [this.#groupOf(a), this.#groupOf(b)].sort((one, other) => one.length - other.length);
      if (few === many) continue;
      for (const slot of few) {
        this.#groups.set(slot, many);
        many.push(slot);
      }
      changed.delete(few);
      changed.add(many);
      if (halt) for (const slot of [a, b]) moves.fill(0, 2 * slot, 2 * slot + 2);
    }
    for (const members of changed) this.#moveAsOne(members, halt);
    return changed.size > 0;
  }

  #bothSolid(a: number, b: number): boolean {
    const { entities, columns } = this.#bodies;
    return columns.colliders.solid[entities[a]] !== 0 && columns.colliders.solid[entities[b]] !== 0;
  }

  #findTangled(): Set<number> {
    const { ends, data, count } = this.#pairs;
    const tangled = new Set<number>();
    for (let index = 0, at = 0; index < count; index++, at += STRIDE) {
      const [a, b] = [ends[2 * index], ends[2 * index + 1]];
      if (data[at + GAP] < -TANGLED * data[at + REACH] && this.#bothSolid(a, b)) tangled.add(a).add(b);
    }
    return tangled;
  }

  #groupOf(slot: number): number[] {
    if (!this.#groups.has(slot)) this.#groups.set(slot, [slot]);
    return this.#groups.get(slot) as number[];
  }

  #mean(members: readonly number[], values: Float64Array): { x: number; y: number } {
    let [x, y, total] = [0, 0, 0];
    for (const slot of members) {
      const mass = 1 / this.#bodies.lightness[slot];
      x += mass * values[2 * slot];
      y += mass * values[2 * slot + 1];
      total += mass;
    }
    return { x: x / total, y: y / total };
  }

  #moveAsOne(members: readonly number[], halt: boolean): void {
    const { moves, velocities } = this.#bodies;
    const [move, velocity] = [this.#mean(members, moves), this.#mean(members, velocities)];
    let fits = false;
    for (let attempt = 0; !halt && !fits && attempt < MAX_FITS; attempt++) {
      fits = members.filter((slot) => !this.#obstacles.fit(slot, move, attempt < MAX_FITS / 2)).length === 0;
    }
    for (const slot of members) {
      moves[2 * slot] = fits ? move.x : 0;
      moves[2 * slot + 1] = fits ? move.y : 0;
      velocities[2 * slot] = velocity.x;
      velocities[2 * slot + 1] = velocity.y;
    }
  }
}
