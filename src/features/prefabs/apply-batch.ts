import { decodeTarget, type Entity } from '../../core/values/entity.ts';
import type { Commands } from '../../core/world/commands.ts';
import { IndexList } from '../../core/world/index-list.ts';
import { referTo } from '../../core/world/reference.ts';
import type { World } from '../../core/world/world.ts';

const rowList = new IndexList();
/** 0, 1, 2 and so on. */
const counting = new IndexList();

/** Applies what `queueBatch` wrote, a column at a time. It uses up the stream. */
export function applyBatch(world: World, commands: Commands, start: number, spawned: Entity[]): number {
  const { signatures, stream, data } = commands;
  rowList.clear();
  while (rowList.length < stream[start]) rowList.push(world.spawn());
  while (counting.length < rowList.length) counting.push(counting.length);
  const [rows, places] = [rowList.from(0), counting.from(0)];
  const generations = world.slots.generations.now.array;
  let at = start + 2;
  for (let parts = stream[start + 1]; parts > 0; parts--) {
    const table = world.table({ signature: signatures[stream[at++]] });
    const length = stream[at++] | 0;
    const step = length > 1 ? 1 : 0;
    for (let n = 0; n < rows.length; n++) table.include(rows[n]);
    for (const field of table.fields) {
      if (field.kind === 'data') {
        const first = stream[at];
        field.storage.now.patch(
          Array.from(rows, (row, n) => ({ op: 'replace', path: [row], value: data[first + n * step] })),
        );
      } else {
        if (field.kind === 'ref') {
          for (let n = at; n < at + length; n++) stream[n] = referTo(generations, decodeTarget(stream[n], spawned));
        }
        if (length > 1) field.storage.setRows(rows, stream, at, places);
        else field.storage.fillRows(rows, stream[at]);
      }
      at += length;
    }
  }
  for (let n = 0; n < rows.length; n++) spawned.push(rows[n]);
  return at;
}
