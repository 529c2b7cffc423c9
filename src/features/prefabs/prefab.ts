import { checkPart, type AnyComponent, type Part } from '../../core/definitions/component.ts';
import type { Prefab } from '../../core/definitions/prefab.ts';
import { bulkSpawning } from '../../core/world/bulk-spawning.ts';
import { CommandQueue } from '../../core/world/commands.ts';
import { applyBatch } from './apply-batch.ts';
import { queueBatch } from './queue-batch.ts';

interface MergedPart extends Part {
  /** The part that it took its other values from. */
  readonly under?: MergedPart;
}

const fieldNames = new WeakMap<AnyComponent, string[]>();

/** `under`, with the fields that `over` was given. */
function merged(under: MergedPart, over: MergedPart): MergedPart {
  const base = over.under ? merged(under, over.under) : under;
  const { component, given } = over;
  let names = fieldNames.get(component);
  if (!names) fieldNames.set(component, (names = Object.keys(component.fields)));
  const values = base.values.slice();
  for (const name in given) {
    const index = names.indexOf(name);
    if (given[name] !== undefined) values[index] = over.values[index];
  }
  return { component, values, given, under: base };
}

function withParts(owner: string, parts: Part[], more: readonly Part[]): Part[] {
  for (const part of more) {
    const { component } = checkPart(owner, part);
    let index = 0;
    while (index < parts.length && parts[index].component !== component) index++;
    parts[index] = index < parts.length ? merged(parts[index], part) : part;
  }
  return parts;
}

/** Defines a kind of entity, for `spawn` and `spawnMany`. A later part of the same component changes the fields that it names. */
export function prefab(...parts: Part[]): Prefab {
  const own = withParts('prefab()', [], parts);
  return Object.assign((...more: Part[]) => withParts('A prefab', own.slice(), more), { kind: 'prefab' as const });
}

bulkSpawning.add('prefabs', {
  queue: queueBatch,
  apply: applyBatch,
  spawnAtOnce(world, given) {
    const queue = new CommandQueue({ numbers: 0, bytes: 0 });
    queueBatch(queue, given);
    const commands = queue.commands();
    const spawned: number[] = [];
    if (commands) applyBatch(world, commands, 1, spawned);
    return spawned;
  },
});
