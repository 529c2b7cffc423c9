// The colliders of a map that changes can be many, and a few are replaced in every tick. So no actor gathers or indexes
// them: they are left out of its lists, and it looks them up in a grid that the conductor keeps by patches.
import { component } from '../../core/definitions/component.ts';
import { keys, type Side } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';

/** Marks a collider that is in the grid, where its map put it. */
export const GridWall = component('GridWall');

/** By `squareKey`: `entity, left, top, right, bottom` for each wall whose top left is in a square that is as large as it. */
export type WallSquares = Map<number, readonly number[]>;

export const WALL_STRIDE = 5;
/** The key of `[levels, count]`: a bit for each level that may have walls, and how many walls there are. */
export const SUMMARY = -1;
export const LEVELS = 16;
const WRAP = 1 << 13;
const NONE = new Int32Array(0);

export const wallGridKey = (side: Side): string => keys.on(side, 'grid of walls');

/** Just over a power of two, as walls are with their margin. */
export const squareSide = (level: number): number => 136 * (1 << level);

/** Squares that are far apart may share a key. */
export const squareKey = (level: number, x: number, y: number): number =>
  (level * WRAP + (y & (WRAP - 1))) * WRAP + (x & (WRAP - 1));

/** Finds the walls whose boxes, as their map made them and with a pixel to spare, meet a rectangle. */
export class WallSearch {
  count = 0;
  #levels = 0;
  #squares: WallSquares | undefined;
  #found = new Int32Array(64);
  #length = 0;

  /** Call for each cue. Gives whether the game has such a grid. */
  follow(lookup: Lookup, side: Side): boolean {
    const squares = (this.#squares = lookup.findValue<WallSquares>(wallGridKey(side)));
    [this.#levels, this.count] = squares?.get(SUMMARY) ?? [0, 0];
    return squares !== undefined;
  }

  /** They hold until the next search. Their order hangs on the grid's history, so it must not show. */
  search(left: number, top: number, right: number, bottom: number): Int32Array {
    const squares = this.#squares as WallSquares;
    this.#length = 0;
    for (let level = 0; this.#levels >> level !== 0; level++) {
      if (((this.#levels >> level) & 1) === 0) continue;
      const side = squareSide(level);
      const fromX = Math.floor(left / side) - 1;
      const fromY = Math.floor(top / side) - 1;
      const across = Math.floor(right / side) - fromX + 1;
      const down = Math.floor(bottom / side) - fromY + 1;
      if (!(across * down <= squares.size + 16 && across < WRAP && down < WRAP)) {
        this.#length = 0;
        for (const [key, walls] of squares) if (key !== SUMMARY) this.#add(walls, left, top, right, bottom);
        break;
      }
      for (let y = 0; y < down; y++) {
        for (let x = 0; x < across; x++) {
          const walls = squares.get(squareKey(level, fromX + x, fromY + y));
          if (walls !== undefined) this.#add(walls, left, top, right, bottom);
        }
      }
    }
    return this.#length > 0 ? this.#found.subarray(0, this.#length) : NONE;
  }

  #add(walls: readonly number[], left: number, top: number, right: number, bottom: number): void {
    for (let at = 0; at < walls.length; at += WALL_STRIDE) {
      if (walls[at + 1] > right || walls[at + 2] > bottom || walls[at + 3] < left || walls[at + 4] < top) continue;
      if (this.#length === this.#found.length) {
        const found = this.#found;
        (this.#found = new Int32Array(2 * found.length)).set(found);
      }
      this.#found[this.#length++] = walls[at];
    }
  }
}
