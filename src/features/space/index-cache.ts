import { listView } from '../../core/world/list-view.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { GridBuilder } from '../../spatial/cell-grids/grid-builder.ts';
import { readColliders } from '../collisions/colliders.ts';
import { ColliderShapes } from './collider-shapes.ts';
import { HEADER, IndexMemory, emptyIndex, isOutgrown } from './index-memory.ts';
import { keyOf, type IndexScope } from './index-supply.ts';

const { STATE } = HEADER;

// The state of an index's memory is its stamp, with one of these in the lowest two bits.
const BUILDING = 1;
const BUILT = 2;
const FAILED = 3;

/** How long to wait for another thread's build. That thread may have died. */
const PATIENCE_MS = 100;

const caches = new WeakMap<Lookup, Map<string, IndexCache>>();
const allocate = (words: number): Int32Array => new Int32Array(words);

/** Working memory, for all indexes of this thread. */
let scratch: { readonly shapes: ColliderShapes; readonly builder: GridBuilder } | undefined;

/**
 * An actor's way to an index. The first to ask about a state of the colliders builds it, in the memory that the
 * conductor has lent, and the others use that. One that cannot use that memory builds in its own.
 */
export class IndexCache {
  readonly #lookup: Lookup;
  readonly #scope: IndexScope;
  readonly #key: string;
  readonly #entities: () => Uint32Array;
  #lent: IndexMemory | undefined;
  #own = new IndexMemory(emptyIndex(allocate));

  static of(lookup: Lookup, scope: IndexScope): IndexCache {
    const known = caches.get(lookup) ?? new Map<string, IndexCache>();
    const cache = known.get(keyOf(scope)) ?? new IndexCache(lookup, scope);
    caches.set(lookup, known.set(keyOf(scope), cache));
    return cache;
  }

  private constructor(lookup: Lookup, scope: IndexScope) {
    this.#lookup = lookup;
    this.#scope = scope;
    this.#key = keyOf(scope);
    this.#entities = listView(lookup, scope.among, scope.side, scope.without);
  }

  /** The index of the colliders as the latest cue has them. */
  current(): IndexMemory {
    const stamp = (this.#lookup.findValue(this.#key) as number) << 2;
    const memory = this.#lookup.findArray<Int32Array>(this.#key);
    if (memory !== this.#lent?.memory) this.#lent = memory && new IndexMemory(memory);
    if (this.#own.memory[STATE] === (stamp | BUILT)) return this.#own;
    if (this.#lent && !isOutgrown(this.#lent.memory) && this.#obtain(this.#lent, stamp)) return this.#lent;
    while (!this.#fill(this.#own)) this.#own = new IndexMemory(emptyIndex(allocate, this.#own.memory));
    this.#own.memory[STATE] = stamp | BUILT;
    return this.#own;
  }

  /** Whether the lent memory holds the index, once this thread or another has tried to build it. */
  #obtain(index: IndexMemory, stamp: number): boolean {
    const { memory } = index;
    // A page that is not isolated may have no Atomics, and has no use for them.
    if (memory.buffer instanceof ArrayBuffer) {
      if ((memory[STATE] & ~3) !== stamp) {
        memory[STATE] = stamp | FAILED;
        if (this.#fill(index)) memory[STATE] = stamp | BUILT;
      }
      return memory[STATE] === (stamp | BUILT);
    }
    const state = Atomics.load(memory, STATE);
    const stale = (state & ~3) !== stamp && (state & 3) !== BUILDING;
    if (stale && Atomics.compareExchange(memory, STATE, state, stamp | BUILDING) === state) {
      let outcome = FAILED;
      try {
        if (this.#fill(index)) outcome = BUILT;
      } finally {
        Atomics.store(memory, STATE, stamp | outcome);
        Atomics.notify(memory, STATE);
      }
    }
    try {
      Atomics.wait(memory, STATE, stamp | BUILDING, PATIENCE_MS);
    } catch {
      // A page's own thread may not wait.
    }
    return Atomics.load(memory, STATE) === (stamp | BUILT);
  }

  #fill(index: IndexMemory): boolean {
    scratch ??= { shapes: new ColliderShapes(), builder: new GridBuilder() };
    scratch.shapes.gather(readColliders(this.#lookup, this.#scope.side), this.#entities());
    return index.fill(scratch.shapes, scratch.builder);
  }
}
