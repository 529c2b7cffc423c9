import { checkComponent, type Part } from '../../core/definitions/component.ts';
import type { Prefab } from '../../core/definitions/prefab.ts';
import { MAX_ENTITIES, type Spawned } from '../../core/values/entity.ts';
import { refuseAsync } from '../../core/values/refuse-async.ts';
import { sizeOf } from '../../core/values/size-of.ts';
import { SPAWN_MANY, type CommandQueue } from '../../core/world/commands.ts';
import { checkQueueSize } from '../../core/world/queue-limits.ts';
import { checkWhole, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { BatchColumns } from './batch-columns.ts';

const EXAMPLE = 'Write spawnMany(Bat, 100, { at: Transform }, ({ at }, n) => { at.x[n] = n; }).';

function partsOf(prefab: unknown): Part[] {
  if ((prefab as Prefab | undefined)?.kind === 'prefab') return (prefab as Prefab)();
  const fix = Array.isArray(prefab) ? 'Pass the prefab itself: Bat, not Bat().' : 'Pass what prefab() returned.';
  throw new GameError(`spawnMany() expects a prefab, but got ${shown(prefab)}.\n${fix}`);
}

/** Has `fill` write the columns of the parts that vary, and gives those by the parts' places. */
function fillColumns(parts: readonly Part[], count: number, varying: unknown, fill: unknown): BatchColumns[] {
  if (typeof varying !== 'object' || varying === null || Array.isArray(varying) || typeof fill !== 'function') {
    throw new GameError(
      'After its count, spawnMany() expects an object of the components that vary and a function that fills them, ' +
        `but got ${shown(varying)} and ${shown(fill)}.\n${EXAMPLE}`,
    );
  }
  const columns: BatchColumns[] = [];
  const views: Record<string, unknown> = {};
  for (const [key, given] of Object.entries(varying)) {
    const { name, signature } = checkComponent(`"${key}" of spawnMany()`, given);
    const place = parts.findIndex(({ component }) => component.signature === signature);
    if (place < 0) {
      throw new GameError(`spawnMany() is to fill "${name}", which its prefab lacks.\nAdd ${name}() to the prefab.`);
    }
    views[key] = (columns[place] ??= new BatchColumns(parts[place], count)).view;
  }
  for (let index = 0; index < count; index++) {
    const result: unknown = fill(views, index);
    if (typeof result === 'object') refuseAsync('The function of spawnMany()', result);
  }
  return columns;
}

/**
 * Writes `SPAWN_MANY count parts`, and for each part `component length …values`, with `length` values for each field:
 * one that all share, or one each. It counts towards the limits as its spawns would. Nothing is written until `fill`
 * has returned, so what that queues comes first, and an error in it leaves no half of a batch.
 */
export function queueBatch(queue: CommandQueue, [prefab, wanted, varying, fill]: readonly unknown[]): Spawned[] {
  const parts = partsOf(prefab);
  const count = checkWhole('The count of spawnMany()', wanted, 0, MAX_ENTITIES);
  const numbers = count * parts.reduce((sum, { values }) => sum + 3 + values.length, 1);
  checkQueueSize({ numbers: queue.size.numbers + numbers, bytes: 0 });
  const columns = varying === undefined && fill === undefined ? [] : fillColumns(parts, count, varying, fill);
  if (count === 0) return [];

  const lengthOf = (place: number): number => (columns[place] ? count : 1);
  const indexes = parts.map(({ component }) => queue.indexOf(component));
  // The place in the queue's `data` of the first value of each `data` field, in the order of writing.
  const dataStarts = parts.flatMap(({ values }, place) =>
    queue.dataFields[indexes[place]].map((field) => {
      const start = queue.data.length;
      for (let index = 0; index < lengthOf(place); index++) {
        const value = columns[place] ? columns[place].dataAt(field, index) : values[field];
        queue.data.push(value);
        queue.size.bytes += (sizeOf(value) * count) / lengthOf(place);
        checkQueueSize(queue.size);
      }
      return start;
    }),
  );

  const length = parts.reduce((sum, { values }, place) => sum + 2 + values.length * lengthOf(place), 3);
  let at = queue.extend(length, numbers);
  const { stream } = queue;
  stream[at++] = SPAWN_MANY;
  stream[at++] = count;
  stream[at++] = parts.length;
  parts.forEach(({ values }, place) => {
    const each = lengthOf(place);
    stream[at++] = indexes[place];
    stream[at++] = each;
    if (columns[place]) stream.set(columns[place].numbers, at);
    else values.forEach((value, field) => (stream[at + field] = typeof value === 'number' ? value : 0));
    for (const field of queue.dataFields[indexes[place]]) stream[at + field * each] = dataStarts.shift() as number;
    at += values.length * each;
  });
  const spawned = new Array<Spawned>(count);
  for (let index = 0; index < count; index++) spawned[index] = queue.nextSpawned();
  return spawned;
}
