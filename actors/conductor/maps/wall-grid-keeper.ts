import type { Entity } from '../../../src/core/values/entity.ts';
import type { Patch } from '../../../src/core/values/patches.ts';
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
const NO_SQUARE = -1;

/** Keeps the grid of walls that of the world, now or as of the last swap. A change costs a patch for each square. */
export class WallGridKeeper {
  readonly #world: World;
  readonly #side: Side;
  readonly #marks: Table;
  readonly #boxes: readonly Column[];
  readonly #grid: PatchedValue<WallSquares>;
  /** The same squares, to be changed in place. */
  readonly #squares = new Map<number, number[]>();
  /** The key of each entity's square. */
  #keys = new Int32Array(0);
  #count = 0;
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
    this.#squares.clear();
    this.#keys.fill(NO_SQUARE);
    this.#levels = this.#count = 0;
    forEachBit(this.#marks.members[this.#side].array, (wall) => this.#insert(wall));
    const grid: WallSquares = new Map();
    for (const key of this.#squares.keys()) grid.set(key, this.#copyOf(key));
    this.#grid.replace(grid.set(SUMMARY, [this.#levels, this.#count]));
  }

  #update(touched: readonly Entity[]): void {
    const edited = new Set<number>();
    const marked = this.#marks.members[this.#side].array;
    for (const wall of touched) {
      if (this.#keys[wall] >= 0) edited.add(this.#remove(wall));
      if (hasBit(marked, wall)) edited.add(this.#insert(wall));
    }
    const patches: Patch[] = [{ op: 'replace', path: [SUMMARY], value: [this.#levels, this.#count] }];
    for (const key of edited)
      patches.push(
        this.#squares.has(key)
          ? { op: 'replace', path: [key], value: this.#copyOf(key) }
          : { op: 'remove', path: [key] },
      );
    this.#grid.patch(patches);
  }

  /** Frozen here, it need not be gone through to be. */
  #copyOf(key: number): readonly number[] {
    return Object.freeze((this.#squares.get(key) as number[]).slice());
  }

  /** Both give the key of the wall's square. */
  #remove(wall: Entity): number {
    const key = this.#keys[wall];
    const walls = this.#squares.get(key) as number[];
    let at = 0;
    while (walls[at] !== wall) at += WALL_STRIDE;
    const last = walls.length - WALL_STRIDE;
    for (let part = 0; part < WALL_STRIDE; part++) walls[at + part] = walls[last + part];
    walls.length = last;
    if (last === 0) this.#squares.delete(key);
    this.#keys[wall] = NO_SQUARE;
    this.#count--;
    return key;
  }

  #insert(wall: Entity): number {
    const side = this.#side;
    const x = this.#boxes[0][side].array[wall];
    const y = this.#boxes[1][side].array[wall];
    const left = Math.floor(x) - 1;
    const top = Math.floor(y) - 1;
    const right = Math.ceil(x + this.#boxes[2][side].array[wall]) + 1;
    const bottom = Math.ceil(y + this.#boxes[3][side].array[wall]) + 1;
    let level = 0;
    while (level < LEVELS - 1 && squareSide(level) < Math.max(right - left, bottom - top)) level++;
    const key = squareKey(level, Math.floor(left / squareSide(level)), Math.floor(top / squareSide(level)));
    if (!this.#squares.get(key)?.push(wall, left, top, right, bottom))
      this.#squares.set(key, [wall, left, top, right, bottom]);
    if (wall >= this.#keys.length) {
      const keys = this.#keys;
      (this.#keys = new Int32Array(2 * wall + 64).fill(NO_SQUARE)).set(keys);
    }
    this.#keys[wall] = key;
    this.#levels |= 1 << level;
    this.#count++;
    return key;
  }
}
