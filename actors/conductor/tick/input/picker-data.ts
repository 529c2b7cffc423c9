import type { Pictures } from '../../../../src/core/assets/content.ts';
import type { Registry } from '../../../../src/core/definitions/registry.ts';
import { UnderOverlay } from '../../../../src/core/scenes/overlay.ts';
import { wordsFor } from '../../../../src/core/world/bits.ts';
import type { Block } from '../../../../src/core/world/block.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { keys } from '../../../../src/core/world/keys.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import { PatchedValue } from '../../../../src/core/world/tree.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { OWNER_READS, linkTable } from '../../../../src/features/drawing/owners.ts';
import { CAMERA_READS, ENTITY_READS } from '../../../../src/features/pointer/picker-reads.ts';
import type { Feed } from '../../../transports/feed.ts';
import { InteractionReplies } from './interaction-replies.ts';

export { UnhittableReport } from './unhittable-report.ts';

const OWNERS = OWNER_READS.map(([component, field]) => [component, [field]] as const);

/** Feeds the input actor what its `Picker` reads. */
export class PickerData {
  readonly interactions: InteractionReplies;
  readonly #world: World;
  readonly #registry: Registry;
  readonly #loaded: () => Pictures;
  readonly #pictures = new PatchedValue<Pictures>(keys.pictures, {});

  constructor(world: World, registry: Registry, loaded: () => Pictures) {
    this.interactions = new InteractionReplies(world);
    this.#world = world;
    this.#registry = registry;
    this.#loaded = loaded;
  }

  /** Whether what lies under a pointer that is at rest may change. */
  canChange(): boolean {
    return Boolean(this.#table('Interactive') ?? this.#table('Camera'));
  }

  supply(feed: Feed): void {
    const world = this.#world;
    const members = new Set<Block>();
    feed.read(world.slots.generations.now, 0, world.size);
    const entities = this.#table('Interactive') ? ENTITY_READS : [];
    for (const [component, fields] of [...CAMERA_READS, ...entities, ...(this.#table('ForPlayer') ? OWNERS : [])]) {
      const table = this.#table(component);
      if (!table) continue;
      members.add(table.members.now);
      const columns = fields?.map((field) => table.storage<Column>(field)) ?? table.columns;
      for (const { now } of columns) feed.read(now, 0, world.size);
      if (!fields) for (const { now } of table.trees) feed.value(now);
    }
    for (const block of members) feed.read(block, 0, wordsFor(world.size));
    if (!this.#table('Interactive') || !this.#table('Sprite')) return;
    if (this.#pictures.value !== this.#loaded()) this.#pictures.replace(this.#loaded());
    feed.value(this.#pictures);
  }

  #table(name: string): Table | undefined {
    // The conductor makes that table by itself, whether or not the game imports it.
    if (name === UnderOverlay.name) return usedTable(this.#world, UnderOverlay);
    return linkTable(this.#world, this.#registry, name);
  }
}
