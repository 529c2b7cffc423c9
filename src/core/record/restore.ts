import { refrozen, type DataRows } from '../values/patches.ts';
import type { NumberArray } from '../world/block.ts';
import { Column } from '../world/column.ts';
import { NO_EVENTS, type World } from '../world/world.ts';
import type { Checkpoint } from './checkpoint.ts';

const NOTHING = new Uint8Array(0);

/** Makes the world, future and past, what the checkpoint holds. No actor may be at work. */
export function restoreCheckpoint(world: World, checkpoint: Checkpoint): void {
  const { generations, resting } = checkpoint;
  const saved = new Map(checkpoint.tables.map((table) => [world.table(table), table]));
  world.reserve(generations.length);
  world.tick = checkpoint.tick;
  world.slots.restore(generations, resting);
  for (const table of world.tables.values()) {
    const { members = NOTHING, fields = [] } = saved.get(table) ?? {};
    table.members.restore(members);
    table.fields.forEach(({ storage }, index) => {
      if (storage instanceof Column) storage.restore((fields[index] as NumberArray | undefined) ?? NOTHING);
      else storage.restore(refrozen((fields[index] as DataRows | undefined) ?? new Map<number, unknown>()));
    });
  }
  world.resetStores();
  for (const { name, value, initial } of checkpoint.stores) world.store({ name, initial }).restore(refrozen(value));
  world.storeCount.past = world.stores.size;
  const events = new Map(checkpoint.events);
  for (const [name, tree] of world.events) tree.restore(refrozen(events.get(name) ?? NO_EVENTS));
  const contacts = new Map(checkpoint.contacts);
  for (const list of world.pairLists.values()) list.column.restore(contacts.get(list.name) ?? NOTHING);
  for (const [name, { tree }] of world.values) {
    const saved = Object.hasOwn(checkpoint.values, name) ? refrozen(checkpoint.values[name]) : tree.initial;
    tree.restore(tree.initial instanceof Map ? new Map(Object.entries(saved as object)) : saved);
  }
  world.entered = [];
  world.restores++;
}
