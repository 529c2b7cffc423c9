import type { Entity } from '../../../src/core/values/entity.ts';
import { forEachBit, hasBit } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { Table } from '../../../src/core/world/table.ts';
import { PatchedValue } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import {
  GridWall,
  LEVELS,
  SUMMARY,
  WALL_STRIDE,
  squareKey,
  squareSide,
  wallGridKey,
  type WallSquares,
} from '../../../src/features/collisions/wall-grid.ts';
import { MapWall } from '../../../src/features/tile-maps/walls/map-walls.ts';
import { jumpsOf } from './jumps.ts';

/** With more than this many waiting, it is as quick to start afresh. */
const MOST_WAITING = 1 << 16;

/** Keeps the grid of walls that of the world, now or as of the last swap. A change costs a patch for each square. */
export class WallGridKeeper {
  readonly #world: World;
  readonly #side: Side;
  readonly #marks: Table;
  readonly #boxes: readonly Column[];
  readonly #grid: PatchedValue<WallSquares>;
  /** The key of each wall's square. */
  readonly #keys = new Map<Entity, number>();
  #levels = 0;
  /** The entities that earlier ticks have touched, or undefined if any may differ. */
  #waiting: Entity[] | undefined;
  /** How many of this tick's touches it has taken. */
  #taken = 0;
  #jumps = 0;

  constructor(world: World, side: Side) {
    this.#world = world;
    this.#side = side;
    this.#marks = world.table(GridWall);
    this.#boxes = ['x', 'y', 'width', 'height'].map((field) => world.table(MapWall).storage<Column>(field));
    this.#grid = new PatchedValue<WallSquares>(wallGridKey(side), new Map());
  }

  /** Call just before each swap, which forgets what was touched. */
  tickEnding(): void {
    this.#takeTouches();
    this.#taken = 0;
  }

  current(): PatchedValue {
    const jumps = jumpsOf(this.#world);
    if (this.#side === 'now') this.#takeTouches();
    if (!this.#waiting || jumps !== this.#jumps) this.#startAfresh();
    else if (this.#waiting.length > 0) this.#update(this.#waiting);
    this.#jumps = jumps;
    if (this.#waiting?.length !== 0) this.#waiting = [];
    return this.#grid;
  }

  #takeTouches(): void {
    const { touched } = this.#marks;
    if (this.#waiting && this.#waiting.length + touched.length - this.#taken > MOST_WAITING) this.#waiting = undefined;
    for (let at = this.#taken; this.#waiting && at < touched.length; at++) this.#waiting.push(touched[at]);
    this.#taken = touched.length;
  }

  #startAfresh(): void {
    const squares = new Map<number, number[]>();
    this.#keys.clear();
    this.#levels = 0;
    forEachBit(this.#marks.members[this.#side].array, (wall) =>
      this.#insert(wall, (key) => squares.get(key) ?? (squares.set(key, []).get(key) as number[])),
    );
    for (const walls of squares.values()) Object.freeze(walls);
    this.#grid.replace(squares.set(SUMMARY, [this.#levels, this.#keys.size]));
  }

  #update(touched: readonly Entity[]): void {
    const edited = new Map<number, number[]>();
    const edit = (key: number): number[] =>
      edited.get(key) ?? (edited.set(key, this.#grid.value.get(key)?.slice() ?? []).get(key) as number[]);
    for (const wall of touched) {
      const key = this.#keys.get(wall);
      if (key !== undefined) {
        const walls = edit(key);
        let at = 0;
        while (walls[at] !== wall) at += WALL_STRIDE;
        walls.copyWithin(at, -WALL_STRIDE).length -= WALL_STRIDE;
        this.#keys.delete(wall);
      }
      if (hasBit(this.#marks.members[this.#side].array, wall)) this.#insert(wall, edit);
    }
    edited.set(SUMMARY, [this.#levels, this.#keys.size]);
    this.#grid.patch(
      Array.from(edited, ([key, value]) => ({ op: value.length > 0 ? 'replace' : 'remove', path: [key], value })),
    );
  }

  #insert(wall: Entity, square: (key: number) => number[]): void {
    const [x, y, width, height] = this.#boxes.map((column) => column[this.#side].array[wall]);
    const [left, top, right, bottom] = [
      Math.floor(x) - 1,
      Math.floor(y) - 1,
      Math.ceil(x + width) + 1,
      Math.ceil(y + height) + 1,
    ];
    let level = 0;
    while (level < LEVELS - 1 && squareSide(level) < Math.max(right - left, bottom - top)) level++;
    const key = squareKey(level, Math.floor(left / squareSide(level)), Math.floor(top / squareSide(level)));
    square(key).push(wall, left, top, right, bottom);
    this.#keys.set(wall, key);
    this.#levels |= 1 << level;
  }
}
