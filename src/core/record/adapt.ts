import { GameError } from '../../errors/errors.ts';
import { parseSignature, type AnyComponent } from '../definitions/component.ts';
import type { Store } from '../definitions/store.ts';
import { checkSceneName, type Game, type Save } from '../game/game.ts';
import { definitionsOf } from '../schedule/check.ts';
import { isRecord } from '../values/merge.ts';
import { plain, thawed } from '../values/plain.ts';
import { digestValue } from '../world/hash.ts';
import type { World } from '../world/world.ts';
import type { Checkpoint, SavedStore, SavedTable } from './checkpoint.ts';
import type { Saved } from './files.ts';
import { rowsOf, type LooseRow } from './rows.ts';
import { tableOf } from './table-of-rows.ts';

/** The game's definition of a name: the one an updater declares, else the newest of those most like the save. */
function define<T extends AnyComponent | Store>(
  game: Game,
  all: Iterable<T>,
  name: string,
  likeness: (item: T) => number,
): T | undefined {
  const named = [...all].filter((item) => item.name === name);
  const declared = game.updaters
    .flatMap(definitionsOf)
    .find((item) => item.name === name && item.kind === named[0]?.kind);
  return (declared as T | undefined) ?? named.sort((a, b) => likeness(a) - likeness(b)).at(-1);
}

function componentNamed(game: Game, name: string, signature?: string): AnyComponent | undefined {
  const saved = signature === undefined ? [] : parseSignature(signature)[1];
  return define(game, game.registry.components.values(), name, (item) =>
    item.signature === signature
      ? Number.MAX_SAFE_INTEGER
      : saved.filter(([field]) => Object.hasOwn(item.fields, field)).length,
  );
}

/** A value that started as `was`, with the keys that its starting value has gained since. */
export function withNewKeys(value: unknown, was: unknown, is: unknown): unknown {
  if (!isRecord(value) || !isRecord(is)) return value;
  const before = isRecord(was) ? was : {};
  const kept = Object.entries(value).map(([key, item]) => [key, withNewKeys(item, before[key], is[key])]);
  const gained = Object.entries(is).filter(([key]) => !Object.hasOwn(value, key) && !Object.hasOwn(before, key));
  return Object.fromEntries([...kept, ...gained]);
}

function adaptStore(game: Game, saved: SavedStore): SavedStore {
  const likeness = (store: Store): number =>
    digestValue(store.initial) === digestValue(saved.initial)
      ? Number.MAX_SAFE_INTEGER
      : Object.keys(saved.initial).filter((key) => Object.hasOwn(store.initial, key)).length;
  const { initial } = define(game, game.registry.stores.values(), saved.name, likeness) ?? saved;
  return { name: saved.name, initial, value: withNewKeys(saved.value, saved.initial, initial) as object };
}

function adaptTable(world: World, game: Game, table: SavedTable, generations: Uint32Array): SavedTable {
  const [name] = parseSignature(table.signature);
  const component = componentNamed(game, name, (world.tables.get(name) ?? table).signature);
  if (!component || component.signature === table.signature) return table;
  return tableOf(component, rowsOf(table, generations), generations);
}

/** A save names only what it holds, and the game may no longer know the names of the rest. */
function withEveryName<T>(named: Record<string, T>, make: (name: string) => T): Record<string, T> {
  return new Proxy(named, {
    get: (all, name) => (typeof name === 'string' && !(name in all) ? (all[name] = make(name)) : all[name as string]),
  });
}

function migrate(game: Game, save: Save, from: number): void {
  try {
    game.migrate(Object.assign(save, { components: withEveryName(save.components, () => []) }), from);
  } catch (error) {
    throw new GameError(
      `The game's \`migrate\` threw on a save of version ${from}: ${(error as Error | undefined)?.message ?? String(error)}\n` +
        'Mend it. A store is in `save.stores` only if an updater declared it, or a setup had edited it.',
      { cause: error },
    );
  }
}

/** Persistent stores are stored alone, so `migrate` finds no entities, and every other store as it starts. */
export function migratedStores(game: Game, stores: readonly SavedStore[], from: number): Save['stores'] {
  const own = thawed(Object.fromEntries(stores.map(({ name, value }) => [name, value as Save['stores'][string]])));
  const fresh = (name: string): Save['stores'][string] =>
    thawed(define(game, game.registry.stores.values(), name, () => 0)?.initial ?? {}) as Save['stores'][string];
  const save = { scene: game.start, components: {}, stores: withEveryName(own, fresh) };
  migrate(game, save, from);
  return plain({ ...save.stores }, 'A persistent store');
}

function migrated(game: Game, checkpoint: Checkpoint, from: number): Checkpoint {
  const { generations } = checkpoint;
  const save = thawed({
    scene: checkpoint.values.scene as string,
    components: Object.fromEntries(
      checkpoint.tables.map((table) => [parseSignature(table.signature)[0], rowsOf(table, generations)]),
    ),
    stores: Object.fromEntries(checkpoint.stores.map(({ name, value }) => [name, value as Record<string, unknown>])),
  });
  migrate(game, save, from);
  const tables = Object.entries<LooseRow[]>(save.components).flatMap(([name, rows]) => {
    const component = componentNamed(game, name);
    return component ? [tableOf(component, rows, generations)] : [];
  });
  const stores = Object.entries(save.stores).map(([name, value]) => ({
    name,
    value: plain(value, `Store "${name}"`),
    initial: checkpoint.stores.find((store) => store.name === name)?.initial ?? {},
  }));
  // A new version may well have mended an updater that was switched off.
  return { ...checkpoint, tables, stores, values: { ...checkpoint.values, scene: save.scene, switchedOff: [] } };
}

/** Whether a value has the type of `model`, and the keys too if that is an object. */
function isShapedLike(value: unknown, model: unknown): boolean {
  if (model === null || model === undefined) return true;
  if (Array.isArray(model)) return Array.isArray(value);
  if (!isRecord(model)) return typeof value === typeof model;
  return isRecord(value) && Object.keys(model).every((key) => isShapedLike(value[key], model[key]));
}

/** The engine's values from a file, with whatever the engine has gained since filled in. */
export function adaptValues(world: World, values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const known = Object.entries(values).flatMap(([name, saved]) => {
    const initial = world.values.get(name)?.tree.initial;
    if (initial === undefined) return [];
    const value = withNewKeys(saved, {}, initial);
    if (isShapedLike(value, initial)) return [[name, world.values.get(name)?.check?.(value) ?? value]];
    throw new GameError(`The file is corrupted: its "${name}" is malformed.\nUse another copy.`);
  });
  return Object.fromEntries(known) as Record<string, unknown>;
}

/** A checkpoint from a file, made to fit the game as it is now. Throws, having changed nothing, if it cannot be. */
export function adapt(world: World, game: Game, { gameVersion, contents }: Saved<Checkpoint>): Checkpoint {
  if (gameVersion > game.version) {
    throw new GameError(
      `The file was saved by version ${gameVersion} of the game, and this is version ${game.version}.\nUpdate the game.`,
    );
  }
  const checkpoint = gameVersion < game.version ? migrated(game, contents, gameVersion) : contents;
  const values = adaptValues(world, checkpoint.values);
  checkSceneName('The saved game', game, values.scene as string);
  try {
    const tables = checkpoint.tables.map((table) => adaptTable(world, game, table, checkpoint.generations));
    for (const table of tables) world.table(table);
    return { ...checkpoint, values, tables, stores: checkpoint.stores.map((store) => adaptStore(game, store)) };
  } catch (error) {
    const cause = (error as Error).message.split('\n')[0];
    throw new GameError(
      `The saved game does not fit this one. ${cause}\nRaise the game's \`version\`, and convert it in \`migrate\`.`,
    );
  }
}
