import type { BodyGrid } from './body-grid.ts';
import type { BodySet } from './body-set.ts';
import { CONSTRAINT } from './constraints.ts';
import { LocalConstraints } from './local-constraints.ts';
import { NearPairs } from './near-pairs.ts';
import type { ObstacleMoves } from './obstacle-moves.ts';
import { PairConstraints } from './pair-constraints.ts';
import { Pins } from './pins.ts';
import { budgetFor, passesFor, relax } from './relax.ts';
import { RigidGroups } from './rigid-groups.ts';
import { weighDown } from './weigh-down.ts';
import type { WallConstraints } from './wall-constraints.ts';

const { STRIDE, GAP, REACH } = CONSTRAINT;
const PRECISION = 1e-4;
const LEAST_PASSES = 4;
const MAX_ROUNDS = 48;
/** In budgets. Only a heap of bodies that were put on one spot gets so far. */
const MOST_OVERDRAFT = 20;
/** Once a tick has spent its budget, an overlap by less than this share is left for the next. */
const TOLERANCE = 0.6;
/** A moving obstacle does not press bodies into each other by more than this share. */
const CRUSHED = 0.2;
const JOINS_BEFORE_HALT = 12;

/** Changes the bodies' moves so that none ends inside another, or passes it. */
export class Pushes {
  readonly pairs: PairConstraints;
  readonly pins: Pins;
  /** Whether the moves meet every constraint, and not just nearly. */
  settled = true;
  readonly #bodies: BodySet;
  readonly #near: NearPairs;
  readonly #walls: WallConstraints;
  readonly #obstacles: ObstacleMoves;
  readonly #groups: RigidGroups;
  readonly #local = new LocalConstraints();
  #marks = new Uint8Array(0);

  constructor(bodies: BodySet, grid: BodyGrid, walls: WallConstraints, obstacles: ObstacleMoves) {
    this.#bodies = bodies;
    this.#walls = walls;
    this.#obstacles = obstacles;
    this.#near = new NearPairs(bodies, grid);
    this.pairs = new PairConstraints(bodies);
    this.pins = new Pins(bodies, this.pairs.list, walls);
    this.#groups = new RigidGroups(bodies, this.pairs.list, obstacles);
  }

  /** Gives whether any bodies were near enough to need it. */
  solve(): boolean {
    const { pairs, pins } = this;
    pairs.clear();
    if (!this.#bodies.anySolid || this.#bodies.count < 2) return false;
    this.#near.find(this.#obstacles.shifted);
    if (this.#near.length === 0) return false;
    for (const part of [this.#walls, pins, this.#groups]) part.clear();
    pairs.take(this.#near);
    if (this.#bodies.weighed) weighDown(this.#bodies, pairs.list);
    if (this.#obstacles.touches.count > 0) this.#obstacles.constrainResting(this.#markEnds(-Infinity));
    const complete = this.#relaxInRounds();
    if (this.#obstacles.sweepPushes() || !complete) this.#findPairs(TOLERANCE, true);
    // Only a join or a new constraint makes another turn, and there can be only so many of each.
    for (let turn = 0; this.#groups.join(turn >= JOINS_BEFORE_HALT); turn++) {
      this.#findPairs(TOLERANCE, true);
    }
    this.#obstacles.feelAfterPushes();
    return true;
  }

  /** Each round relaxes the constraints, and then adds those that the new moves call for. Gives whether none was left. */
  #relaxInRounds(): boolean {
    const { pins } = this;
    const [pairs, walls, { moves }] = [this.pairs.list, this.#walls.list, this.#bodies];
    const budget = budgetFor(this.#bodies);
    const local = this.#local;
    local.clear(this.#bodies.count);
    for (let round = 0, left = 0.75 * budget; round < MAX_ROUNDS && left > -MOST_OVERDRAFT * budget; round++) {
      const list = left > 0 ? pairs : local.gather(pairs);
      const passes = passesFor(round === 0 ? budget : budget / (left > 0 ? 3 + round : 50), list.count, LEAST_PASSES);
      this.#releaseCrushed();
      pins.apply();
      const settled = relax(list, walls, moves, passes, PRECISION);
      if (!settled) pins.apply();
      if (list === pairs) this.settled = settled;
      else local.giveBack(pairs);
      left -= list.count * (settled ? LEAST_PASSES : passes);
      const [pairsBefore, wallsBefore] = [pairs.count, walls.count];
      this.#findPairs(left > 0 ? 0 : TOLERANCE, round >= MAX_ROUNDS / 2);
      this.#obstacles.constrainPushed(list === pairs ? undefined : local.reached);
      // The sweep of the pushes keeps bodies out of static obstacles, with or without another round.
      const walled =
        left > 0 || round === 0
          ? walls.count > wallsBefore
          : this.#walls.moves.slice(wallsBefore, walls.count).includes(true);
      if (pairs.count === pairsBefore && !walled) return true;
      local.mark(pairs, pairsBefore);
      local.mark(walls, wallsBefore);
    }
    return false;
  }

  #findPairs(tolerance: number, all: boolean): void {
    this.#near.findMore(tolerance);
    this.pairs.take(this.#near);
    this.pairs.takeMet(tolerance / 2, all);
  }

  /** Marks the bodies that start further into another than a share of their reach. */
  #markEnds(depth: number): Uint8Array {
    const { ends, data, count } = this.pairs.list;
    if (this.#marks.length < this.#bodies.count) this.#marks = new Uint8Array(2 * this.#bodies.count);
    const marks = this.#marks.fill(0, 0, this.#bodies.count);
    for (let index = 0, at = 0; index < count; index++, at += STRIDE) {
      if (!(data[at + GAP] >= -depth * data[at + REACH])) marks[ends[2 * index]] = marks[ends[2 * index + 1]] = 1;
    }
    return marks;
  }

  #releaseCrushed(): void {
    const walls = this.#walls;
    let crushed: Uint8Array | undefined;
    for (let index = 0; index < walls.list.count; index++) {
      if (walls.moves[index] && (crushed ??= this.#markEnds(CRUSHED))[walls.list.ends[2 * index]]) walls.release(index);
    }
  }
}
