import type { View } from '../../../src/core/definitions/view.ts';
import type { CameraMove } from '../../../src/features/drawing/draw-list.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import { LayerSorter, roomFor, type Run } from '../list/order.ts';
import { boxesInView, listNear } from './cull.ts';
import { YSorter } from './y-sorter.ts';

/** Leaving out what is far from view pays only for this many rows, and only if it leaves out this share of them. */
const MIN_ROWS = 256;
const MIN_SHARE_LEFT_OUT = 0.25;
/** For how many lists it is not tried again after it has not paid. */
const LISTS_BETWEEN_TRIES = 30;

/** The rows of a run that go by `y`: ascending, and where they lie in the run. */
interface ByY {
  readonly rows: Uint32Array;
  readonly place: Uint32Array;
}

/** Puts a list's sprites into runs. Those that no frame of the list can show may be left out. */
export class SpriteSorter {
  readonly #assets: Assets;
  readonly #view: View;
  readonly #layers = new LayerSorter('sprites');
  readonly #ySorter = new YSorter();
  #near: Uint32Array = new Uint32Array(0);
  #apart = this.#near;
  #order = this.#near;
  #listsUntilTry = 0;
  #byLayer: readonly Run[] = [];
  #runs: readonly Run[] = [];
  #byY: ByY[] = [];

  constructor(assets: Assets, view: View) {
    this.#assets = assets;
    this.#view = view;
  }

  /** The rows that are in the runs, ascending. It is a new array whenever they may be others. */
  get rows(): Uint32Array {
    return this.#layers.rows;
  }

  /** A result lasts until the next call. */
  sort(sprites: ListRows['sprites'], cameras: readonly CameraMove[]): readonly Run[] {
    const byLayer = this.#layers.sort(sprites, this.#cull(sprites, cameras));
    if (byLayer !== this.#byLayer) this.#setApart((this.#byLayer = byLayer), sprites.look.ySort);
    this.#byY.forEach(({ rows, place }, index) => this.#ySorter.sort(index, rows, sprites.now.y, place));
    return this.#runs;
  }

  #cull(sprites: ListRows['sprites'], cameras: readonly CameraMove[]): Uint32Array | undefined {
    const { length } = sprites.space;
    if (length < MIN_ROWS || this.#listsUntilTry-- > 0) return undefined;
    this.#near = roomFor(length, this.#near);
    const near = listNear(sprites, boxesInView(cameras, this.#view), this.#assets, this.#near);
    this.#listsUntilTry = near.length > length * (1 - MIN_SHARE_LEFT_OUT) ? LISTS_BETWEEN_TRIES : 0;
    return near;
  }

  /** Makes runs that have room at their end for the rows that go by `y`. */
  #setApart(byLayer: readonly Run[], ySort: Uint8Array): void {
    this.#byY = [];
    this.#runs = byLayer;
    if (!ySort.includes(1)) return;
    const apart = (this.#apart = roomFor(this.rows.length, this.#apart));
    const order = (this.#order = roomFor(this.rows.length, this.#order));
    let from = 0;
    this.#runs = byLayer.map((run) => {
      const [ownApart, ownOrder] = [apart, order].map((whole) => whole.subarray(from, from + run.rows.length));
      const count = partition(run.rows, ySort, ownOrder, ownApart);
      from += run.rows.length;
      if (count > 0) this.#byY.push({ rows: ownApart.subarray(0, count), place: ownOrder.subarray(-count) });
      return { ...run, rows: ownOrder };
    });
  }
}

/** Gives how many go by `y`. */
function partition(rows: Uint32Array, ySort: Uint8Array, plain: Uint32Array, apart: Uint32Array): number {
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (ySort[row] === 1) apart[count++] = row;
    else plain[index - count] = row;
  }
  return count;
}
