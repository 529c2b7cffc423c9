import type { AnyComponent } from '../../core/definitions/component.ts';
import type { QueryFeed } from '../../core/updaters/query.ts';
import { wordsFor } from '../../core/world/bits.ts';
import { Block } from '../../core/world/block.ts';
import { keys, type Side } from '../../core/world/keys.ts';
import { PatchedValue } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import { emptyIndex, isOutgrown } from './index-memory.ts';

/** What an index covers. */
export interface IndexScope {
  readonly side: Side;
  readonly among: readonly AnyComponent[];
  readonly reads: readonly AnyComponent[];
  /** It is the same for every index of a game. */
  readonly without: readonly AnyComponent[];
}

/** The key of both an index's memory and its stamp. */
export function keyOf({ side, among }: IndexScope): string {
  return keys.on(side, `index of ${keys.selection([...new Set(among.map(({ name }) => name))], [])}`);
}

const supplies = new WeakMap<World, Map<string, IndexSupply>>();

/**
 * The conductor's part of an index: it lends the memory, and numbers the states of the colliders with a stamp.
 * It builds nothing, so a tick in which nobody asks costs nothing.
 */
export class IndexSupply {
  readonly #world: World;
  readonly #members: readonly Block[];
  readonly #sources: readonly { readonly version: number }[];
  readonly #block: Block<'i32'>;
  readonly #stamp: PatchedValue<number>;
  #version = -1;
  #rollBacks = -1;

  /** The one that all askers about these colliders share. */
  static of(world: World, scope: IndexScope): IndexSupply {
    const known = supplies.get(world) ?? new Map<string, IndexSupply>();
    const supply = known.get(keyOf(scope)) ?? new IndexSupply(world, scope);
    supplies.set(world, known.set(keyOf(scope), supply));
    return supply;
  }

  private constructor(world: World, scope: IndexScope) {
    const tables = scope.reads.map((component) => world.table(component));
    this.#world = world;
    this.#members = [...scope.among, ...scope.without].map((component) => world.table(component).members[scope.side]);
    const pieces = tables.flatMap(({ columns, trees }) => [...columns, ...trees]);
    this.#sources = [...this.#members, ...pieces.map((piece) => piece[scope.side])];
    this.#block = new Block(keyOf(scope), 'i32', 0, world.allocate);
    this.#stamp = new PatchedValue(keyOf(scope), 0);
  }

  supply(feed: QueryFeed): void {
    // Versions only rise, so their sum changes when any of them does.
    let version = 0;
    for (const source of this.#sources) version += source.version;
    if (version !== this.#version) this.#stamp.replace(this.#stamp.value + 1);
    this.#version = version;
    // A worker that was given up may be half way through a build, or go on with one.
    if (this.#rollBacks !== this.#world.rollBacks || isOutgrown(this.#block.array)) this.#move();
    feed.value(this.#stamp);
    for (const members of this.#members) feed.read(members, 0, wordsFor(this.#world.size));
    // No contents are copied either way. So an actor that shares no memory gets an index with no room, which never grows.
    feed.read(this.#block, 0, 0);
  }

  #move(): void {
    const block = this.#block;
    const allocate = (words: number): Int32Array => {
      block.move(words, new Int32Array(0));
      return block.array;
    };
    emptyIndex(allocate, this.#rollBacks < 0 ? undefined : block.array);
    this.#rollBacks = this.#world.rollBacks;
  }
}
