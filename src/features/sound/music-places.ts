import type { Game } from '../../core/game/game.ts';
import type { DataRows } from '../../core/values/patches.ts';
import { forEachBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { Side } from '../../core/world/keys.ts';
import type { Tree } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import { watchOwners, type OwnerOf } from '../drawing/owners.ts';
import { Music } from './definitions.ts';
import { rateOf } from './rate.ts';

/** As `tick` began a piece was at `position`, and it has played at `rate` since. */
interface Anchor {
  readonly key: string;
  readonly tick: number;
  readonly position: number;
  readonly rate: number;
}

const NO_ANCHORS: readonly Anchor[] = [];

/**
 * How far each `Music` has played. That is saved and rolled back with the world, but no updater can read it, and it is
 * not hashed, so that recordings from before it was kept still replay.
 */
export class MusicPlaces {
  readonly #world: World;
  readonly #tickRate: number;
  readonly #owners: () => OwnerOf;
  readonly #anchors: Tree<readonly Anchor[]>;

  constructor(world: World, { tickRate, registry }: Game) {
    this.#owners = watchOwners(world, registry);
    this.#world = world;
    this.#tickRate = tickRate;
    this.#anchors = world.value('music places', NO_ANCHORS);
  }

  /** Call as a tick ends, before the swap. */
  advance(): void {
    const { tick } = this.#world;
    const kept = this.#anchors.now.value;
    // The first scene's music, and that of a snapshot with no places, began before any tick could note it.
    const before = kept.length > 0 ? kept : this.#anchored(kept, 'past', tick);
    this.#anchors.set(this.#anchored(before, 'now', tick + 1));
  }

  /** One for each `Music` that names a sound, in the order of the entities, as `tick` begins. */
  at(tick: number): { key: string; position: number }[] {
    return this.#anchored(this.#anchors.now.value, 'now', tick).map((anchor) => ({
      key: anchor.key,
      position: this.#positionOf(anchor, tick),
    }));
  }

  /** A file may hold anything in an anchor's place. */
  #positionOf(anchor: Anchor | undefined, tick: number): number {
    const position = anchor ? anchor.position + ((tick - anchor.tick) * anchor.rate) / this.#tickRate : 0;
    return Number.isFinite(position) && position > 0 ? position : 0;
  }

  /** Pieces are known by sound, group and player, not by entity, so that music outlasts a switch of scene. */
  #anchored(before: readonly Anchor[], side: Side, tick: number): readonly Anchor[] {
    const table = usedTable(this.#world, Music);
    if (!table) return NO_ANCHORS;
    const [sounds, rates] = ['sound', 'rate'].map((field) => table.storage<Column>(field)[side].array);
    const groups = table.storage<Tree<DataRows>>('group')[side].value;
    const known = new Map(before.map((anchor) => [anchor?.key, anchor]));
    const counts = new Map<string, number>();
    const anchors: Anchor[] = [];
    forEachBit(table.members[side].array, (entity) => {
      if (sounds[entity] === 0) return;
      const player = this.#owners()(entity);
      const piece = `${sounds[entity]} ${String(groups.get(entity))}${player === null ? '' : ` for ${player}`}`;
      const key = `music ${counts.set(piece, (counts.get(piece) ?? 0) + 1).get(piece)} ${piece}`;
      const [anchor, rate] = [known.get(key), rateOf(rates[entity])];
      anchors.push(anchor?.rate === rate ? anchor : { key, tick, position: this.#positionOf(anchor, tick), rate });
    });
    return anchors.length === before.length && anchors.every((anchor, n) => anchor === before[n]) ? before : anchors;
  }
}
