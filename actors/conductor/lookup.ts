import { GameError } from '../../src/errors.ts';
import { rowsOf } from '../../src/record/rows.ts';
import { BUILT_IN_COMPONENTS } from '../../src/schedule/check.ts';
import { nearestName } from '../../src/text/names.ts';
import type { Side } from '../../src/world/keys.ts';
import type { World } from '../../src/world/world.ts';

/** A store's value or a component's rows. `unused` is the value to give if the game has not touched it yet. */
export function lookUp(world: World, side: Side, name: string, unused: object | undefined): unknown {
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
  const builtIn = BUILT_IN_COMPONENTS.map((component) => component.name);
  if (builtIn.includes(name)) return [];
  const nearest = nearestName(name, [...world.stores.keys(), ...world.tables.keys(), ...builtIn]);
  throw new GameError(
    `No updater declares a component or store named "${name}", and none has been spawned or edited.\n` +
      (nearest ? `Did you mean "${nearest}"?` : 'Check the name, or pass the definition itself.'),
  );
}
