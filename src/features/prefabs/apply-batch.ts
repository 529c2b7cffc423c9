import { decodeTarget, type Entity } from '../../core/values/entity.ts';
import type { NumberArray } from '../../core/world/block.ts';
import type { Commands } from '../../core/world/commands.ts';
import { referTo } from '../../core/world/reference.ts';
import type { World } from '../../core/world/world.ts';

/** Gives each row a value from `at` on, or with a `step` of 0 the same one. A loop for each type keeps its store fast. */
function scatter(column: NumberArray, rows: readonly Entity[], values: Float64Array, at: number, step: number): void {
  const count = rows.length;
  if (column instanceof Float32Array) for (let n = 0; n < count; n++) column[rows[n]] = values[at + n * step];
  else if (column instanceof Uint8Array) for (let n = 0; n < count; n++) column[rows[n]] = values[at + n * step];
  else for (let n = 0; n < count; n++) column[rows[n]] = values[at + n * step];
}

/** Applies what `queueBatch` wrote, a column at a time. */
export function applyBatch(world: World, commands: Commands, start: number, spawned: Entity[]): number {
  const { signatures, stream, data } = commands;
  const rows: Entity[] = [];
  while (rows.length < stream[start]) rows.push(world.spawn());
  const generations = world.slots.generations.now.array;
  let at = start + 2;
  for (let parts = stream[start + 1]; parts > 0; parts--) {
    const table = world.table({ signature: signatures[stream[at++]] });
    const length = stream[at++] | 0;
    const step = length > 1 ? 1 : 0;
    for (const row of rows) table.include(row);
    for (const field of table.fields) {
      if (field.kind === 'data') {
        const first = stream[at];
        field.storage.now.patch(rows.map((row, n) => ({ op: 'replace', path: [row], value: data[first + n * step] })));
      } else {
        const { now } = field.storage;
        if (field.kind !== 'ref') scatter(now.array, rows, stream, at, step);
        else
          rows.forEach(
            (row, n) => (now.array[row] = referTo(generations, decodeTarget(stream[at + n * step], spawned))),
          );
        now.version++;
      }
      at += length;
    }
  }
  for (const row of rows) spawned.push(row);
  return at;
}
