import type { Registry } from '../definitions/registry.ts';
import { NO_ENTITY, decodeTarget, type Entity } from '../values/entity.ts';
import { bulkSpawningIn } from './bulk-spawning.ts';
import { DESPAWN, REMOVE, SPAWN, SPAWN_MANY, placesOf, type Commands } from './commands.ts';
import { IndexList } from './index-list.ts';
import { referTo } from './reference.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

/** The rows that a table has been given and that are yet to be written. They are the last of its `touched`. */
interface PendingRows {
  readonly table: Table;
  /** Which of the table's fields are of the kind `ref`. */
  readonly refs: readonly number[];
  /** Where the values of each row start in the stream. */
  readonly places: IndexList;
}

const placeLists: IndexList[] = [];

/** A column at a time is three times as fast as a row at a time. */
function writeRows({ table, places }: PendingRows, { stream, data }: Commands): void {
  if (places.length === 0) return;
  const rows = table.touched.subarray(-places.length);
  const starts = places.from(0);
  table.fields.forEach(({ kind, storage }, field) => {
    if (kind !== 'data') return storage.setRows(rows, stream, field, starts);
    storage.now.patch(
      Array.from(rows, (row, n) => ({ op: 'replace', path: [row], value: data[stream[starts[n] + field]] })),
    );
  });
  places.clear();
}

/**
 * Gives the entities spawned, and uses up the stream. Commands for an entity that is gone are dropped: another updater
 * may have despawned it in the same stage.
 */
export function applyCommands(world: World, commands: Commands, registry: Registry): Entity[] {
  const { signatures, stream } = commands;
  const { slots } = world;
  const pending = signatures.map((signature, index): PendingRows => {
    const table = world.table({ signature });
    const places = (placeLists[index] ??= new IndexList());
    places.clear();
    return { table, refs: placesOf(table.fields, 'ref'), places };
  });
  const spawned: Entity[] = [];
  const despawned: Entity[] = [];
  let entity = NO_ENTITY;
  let alive = false;
  for (let at = 0; at < stream.length;) {
    const command = stream[at++] | 0;
    if (command >= 0) {
      const { table, refs, places } = pending[command];
      if (alive) {
        // What a reference stores hangs on whether its target is alive at this point.
        for (let n = 0; n < refs.length; n++) {
          stream[at + refs[n]] = referTo(slots.generations.now.array, decodeTarget(stream[at + refs[n]], spawned));
        }
        table.include(entity);
        places.push(at);
      }
      at += table.fields.length;
    } else if (command === SPAWN) {
      spawned.push((entity = world.spawn()));
      alive = true;
    } else if (command === SPAWN_MANY) {
      for (const added of pending) writeRows(added, commands);
      at = bulkSpawningIn(registry).apply(world, commands, at, spawned);
    } else {
      entity = decodeTarget(stream[at++] | 0, spawned);
      alive = slots.alive(entity);
      if (command === REMOVE) {
        const added = pending[stream[at++]];
        writeRows(added, commands);
        added.table.clear(entity);
      } else if (command === DESPAWN && alive) {
        slots.release(entity);
        despawned.push(entity);
      }
    }
  }
  for (const added of pending) writeRows(added, commands);
  // No slot that is freed is used again in the same tick, so its rows can wait until now.
  for (const table of world.tables.values()) table.clearRows(despawned);
  return spawned;
}
