import type { FieldKind } from '../../../src/core/definitions/field.ts';
import { shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { ValueId } from '../../protocol/changes.ts';
import { initialOf, isBranch, valueAt, type GameAndWorld } from './values.ts';

function fieldsOf({ world, game }: GameAndWorld, component: string): Map<string, FieldKind> | undefined {
  const table = world.tables.get(component);
  if (table) return new Map(table.fields.map(({ name, kind }) => [name, kind]));
  // Until the game uses one, any component of that name may be meant.
  const defined = [...game.registry.components.values()].filter(({ name }) => name === component);
  const fields = defined.flatMap((each) => Object.entries(each.fields));
  return defined.length > 0 ? new Map(fields.map(([name, { kind }]) => [name, kind])) : undefined;
}

/** Refuses a component, a store or a field that the game does not have, and an entity given or missing wrongly. */
export function checkValue(parts: GameAndWorld, holder: string, path: readonly string[], hasEntity: boolean): void {
  const { world, game } = parts;
  const isStore = initialOf(parts, holder) !== undefined;
  const fields = world.stores.has(holder) ? undefined : fieldsOf(parts, holder);
  if (isStore && !hasEntity && !world.tables.has(holder)) return;
  if (isStore && !fields) throw new GameError(`"${holder}" is a store, which no entity has.\nLeave \`entity\` out.`);
  if (!fields) {
    const names = [...game.registry.components.values(), ...game.registry.stores.values()].map(({ name }) => name);
    throw new GameError(
      `The game has no component or store named ${shown(holder)}.\n${suggest(holder, new Set(names))}`,
    );
  }
  if (!hasEntity) throw new GameError(`"${holder}" is a component, so say whose.\nAdd the option { entity }.`);
  const kind = fields.get(path[0]);
  if (!kind)
    throw new GameError(
      `Component "${holder}" has no field ${shown(path[0])}.\n${suggest(path[0] ?? '', fields.keys())}`,
    );
  if (kind !== 'data' && path.length > 1) {
    throw new GameError(
      `${holder}.${path[0]} is a field of the kind ${kind}, which has no ${shown(path[1])} in it.\nWrite '${path[0]}'.`,
    );
  }
}

/** Says where a path leads nowhere in `root`, which is the store's value or the field's. */
export function missingKey({ holder, of, path }: ValueId, root: unknown): string | undefined {
  const from = of ? 1 : 0;
  if (root === undefined) return of && `Entity ${of.entity} does not have "${holder}".`;
  const depth = path.findIndex((_, at) => at >= from && valueAt(root, path.slice(0, at + 1), from) === undefined);
  if (depth < 0) return undefined;
  const parent = valueAt(root, path.slice(0, depth), from);
  const keys = isBranch(parent) ? Object.keys(parent).slice(0, 100) : [];
  return `${[holder, ...path.slice(0, depth)].join('.')} has no key ${shown(path[depth])}.\n${suggest(path[depth], keys)}`;
}
