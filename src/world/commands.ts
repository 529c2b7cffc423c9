import { checkComponent, checkPart, type AnyComponent, type Part } from '../definitions/component.ts';
import { Spawned, decodeTarget, encodeTarget, type Entity } from '../definitions/entity.ts';
import { referTo } from './reference.ts';
import type { World } from './world.ts';

const SPAWN = 0;
const DESPAWN = 1;
const ADD = 2;
const REMOVE = 3;

/**
 * The changes of structure that one run asked for, flat so that they travel cheaply:
 * `SPAWN`, `DESPAWN target`, `ADD target component …values` or `REMOVE target component`,
 * where `component` is an index into `signatures`.
 */
export interface Commands {
  readonly signatures: string[];
  readonly stream: unknown[];
}

export class CommandQueue {
  readonly commands: Commands = { signatures: [], stream: [] };
  #spawns = 0;

  spawn(parts: readonly Part[]): Spawned {
    for (const part of parts) checkPart('spawn()', part);
    const spawned = new Spawned(this.#spawns++);
    this.commands.stream.push(SPAWN);
    this.add(spawned, parts);
    return spawned;
  }

  despawn(entity: Entity | Spawned): void {
    this.commands.stream.push(DESPAWN, encodeTarget('despawn()', entity));
  }

  add(entity: Entity | Spawned, parts: readonly Part[]): void {
    const target = encodeTarget('add()', entity);
    for (const part of parts) {
      const { component, values } = checkPart('add()', part);
      this.commands.stream.push(ADD, target, this.#indexOf(component), ...values);
    }
  }

  remove(entity: Entity | Spawned, components: readonly AnyComponent[]): void {
    const target = encodeTarget('remove()', entity);
    for (const component of components) {
      this.commands.stream.push(REMOVE, target, this.#indexOf(checkComponent('remove()', component)));
    }
  }

  #indexOf({ signature }: AnyComponent): number {
    const index = this.commands.signatures.indexOf(signature);
    return index >= 0 ? index : this.commands.signatures.push(signature) - 1;
  }
}

/** Commands for an entity that is gone are dropped: another updater may have despawned it in the same stage. */
export function applyCommands(world: World, { signatures, stream }: Commands): void {
  const tables = signatures.map((signature) => world.table({ signature }));
  const spawned: Entity[] = [];
  const refer = (target: number): number => referTo(world.slots.generations.now.array, decodeTarget(target, spawned));
  for (let at = 0; at < stream.length;) {
    const command = stream[at++];
    if (command === SPAWN) {
      spawned.push(world.spawn());
      continue;
    }
    const entity = decodeTarget(stream[at++] as number, spawned);
    if (command === DESPAWN) {
      world.despawn(entity);
      continue;
    }
    const table = tables[stream[at++] as number];
    if (command === REMOVE) {
      table.clear(entity);
      continue;
    }
    if (world.slots.alive(entity)) table.set(entity, stream, at, refer);
    at += table.fields.length;
  }
}
