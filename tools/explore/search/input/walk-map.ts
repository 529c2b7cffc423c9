import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import { boxReader, type Box } from '../../problems/boxes.ts';
import { columnOf } from '../../problems/entities.ts';
import type { SeededChoice } from './seeded-choice.ts';
import type { WorldView } from '../view/world-view.ts';

/** The map is a square of this many cells a side, with the avatar in the middle. */
const SIDE = 224;
const MIDDLE = (SIDE / 2) * SIDE + SIDE / 2;
const [UNSEEN, WALL] = [-1, -2];
const STRAIGHT = [1, -1, SIDE, -SIDE];
const DIAGONAL = [1, -1].flatMap((across) => [SIDE, -SIDE].map((down) => [across, down]));

/** What blocks an entity and does not move by itself, each grown by the entity's size. */
function wallsOf(view: WorldView, avatar: Entity, at: Vec2): Box[] {
  const [colliders, places, bodies] = ['Collider', 'Transform', 'Body'].map((name) => view.table(name));
  if (!places || !colliders?.has(avatar) || !bodies?.has(avatar)) return [];
  const [solid, layer, mask] = ['solid', 'layer', 'mask'].map((field) => columnOf(colliders, field));
  const blocks = (e: Entity): boolean =>
    solid[e] === 1 && places.has(e) && !bodies.has(e) && (layer[e] & mask[avatar]) !== 0;
  const boxOf = boxReader(view, colliders, places);
  const own = boxOf(avatar);
  return view
    .with(colliders)
    .filter(blocks)
    .map(boxOf)
    .map(({ left, top, right, bottom }) => ({
      left: left - (own.right - at.x),
      top: top - (own.bottom - at.y),
      right: right + (at.x - own.left),
      bottom: bottom + (at.y - own.top),
      radius: 0,
    }));
}

/** The ways round the walls from where an avatar stands, for one that can move in every direction. */
export class WalkMap {
  readonly #middle: Vec2;
  readonly #cellSize: number;
  /** For each cell, the one before it on the way there. */
  readonly #before = new Int32Array(SIDE * SIDE).fill(UNSEEN);
  /** Nearest first. */
  readonly #reached: number[] = [MIDDLE];

  /** Nothing if there are no walls. */
  static around(view: WorldView, avatar: Entity, at: Vec2, cellSize: number): WalkMap | undefined {
    const walls = wallsOf(view, avatar, at);
    return walls.length > 0 ? new WalkMap(walls, at, cellSize) : undefined;
  }

  private constructor(walls: readonly Box[], middle: Vec2, cellSize: number) {
    this.#middle = middle;
    this.#cellSize = cellSize;
    for (const wall of walls) this.#block(wall);
    this.#flood();
  }

  /** To the nearest point that can be reached. */
  routeTo({ x, y }: Vec2): Vec2[] {
    const [column, row] = [this.#cellOf(x, 'x'), this.#cellOf(y, 'y')];
    const distance = (cell: number): number => Math.hypot((cell % SIDE) - column, Math.floor(cell / SIDE) - row);
    let [best, least] = [MIDDLE, Infinity];
    for (const cell of this.#reached) if (distance(cell) < least) [best, least] = [cell, distance(cell)];
    return this.#route(best);
  }

  routeToAnywhere(choose: SeededChoice): Vec2[] {
    return this.#route(choose.of(this.#reached));
  }

  #cellOf(at: number, axis: keyof Vec2): number {
    return (at - this.#middle[axis]) / this.#cellSize + SIDE / 2;
  }

  #block({ left, top, right, bottom }: Box): void {
    const span = (from: number, to: number, axis: keyof Vec2): number[] => {
      // However thin it is, it fills a cell.
      const first = Math.ceil(this.#cellOf(from, axis) + 0.01);
      return [Math.max(0, first), Math.min(SIDE, Math.max(first + 1, Math.ceil(this.#cellOf(to, axis) - 0.01)))];
    };
    const [[from, to], [first, end]] = [span(left, right, 'x'), span(top, bottom, 'y')];
    for (let row = first; row < end && from < to; row++) this.#before.fill(WALL, row * SIDE + from, row * SIDE + to);
  }

  #flood(): void {
    const [before, reached] = [this.#before, this.#reached];
    before.fill(WALL, 0, SIDE).fill(WALL, -SIDE);
    for (let row = 1; row < SIDE; row++) before.fill(WALL, row * SIDE - 1, row * SIDE + 1);
    before[MIDDLE] = MIDDLE;
    const visit = (from: number, cell: number): void => {
      if (before[cell] !== UNSEEN) return;
      before[cell] = from;
      reached.push(cell);
    };
    for (const cell of reached) {
      for (const offset of STRAIGHT) visit(cell, cell + offset);
      for (const [across, down] of DIAGONAL)
        if (before[cell + across] !== WALL && before[cell + down] !== WALL) visit(cell, cell + across + down);
    }
  }

  #route(end: number): Vec2[] {
    const cells = [end];
    for (let cell = end; cell !== MIDDLE; cell = this.#before[cell]) cells.push(this.#before[cell]);
    return cells.reverse().map((cell) => ({
      x: this.#middle.x + ((cell % SIDE) - SIDE / 2) * this.#cellSize,
      y: this.#middle.y + (Math.floor(cell / SIDE) - SIDE / 2) * this.#cellSize,
    }));
  }
}
