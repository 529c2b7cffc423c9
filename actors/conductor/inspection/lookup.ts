import type { Registry } from '../../../src/core/definitions/registry.ts';
import { rowsOf } from '../../../src/core/record/rows.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import { nearestName } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

/** A store's value or a component's rows. `unused` is the value to give if the game has not touched it yet. */
export function lookUp(
  world: World,
  registry: Registry,
  side: Side,
  name: string,
  unused: object | undefined,
): unknown {
  const store = world.stores.get(name);
  if (store) return store[side].value;
  const table = world.tables.get(name);
  if (table) {
    const fields = table.fields.map((field) =>
      field.kind === 'data' ? field.storage[side].value : field.storage[side].array,
    );
    const saved = { signature: table.signature, members: table.members[side].array, fields };
    return rowsOf(saved, world.slots.generations[side].array);
  }
  if (unused) return unused;
  const defined = [...registry.components.values(), ...registry.stores.values()];
  const definition = defined.findLast((item) => item.name === name);
  if (definition) return definition.kind === 'store' ? definition.initial : [];
  const nearest = nearestName(
    name,
    defined.map((item) => item.name),
  );
  throw new GameError(
    `The game has no component or store named "${name}".\n` +
      (nearest ? `Did you mean "${nearest}"?` : 'Check the name, or pass the definition itself.'),
  );
}
