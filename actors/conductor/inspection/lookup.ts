import type { Game } from '../../../src/core/game/game.ts';
import { PLAYERS } from '../../../src/core/input/seats.ts';
import { rowsIn } from '../../../src/core/record/rows.ts';
import { Loading } from '../../../src/core/scenes/loading.ts';
import type { World } from '../../../src/core/world/world.ts';
import { nearestName } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { offlinePlayers } from '../../../src/features/players/players-state.ts';
import { VIEW_AREA } from '../../../src/features/screen/area.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import type { EngineDriver } from '../tick/engine-driver.ts';

export interface LookupParts {
  readonly world: World;
  readonly game: Game;
  readonly engine: Pick<EngineDriver, 'stableSide'>;
  readonly scenes: Pick<SceneSwitcher, 'status'>;
  readonly maps: MapChanges | undefined;
}

/** A store's value, a component's rows or a map's cells. `unused` is the value to give if the game has not touched it yet. */
export function lookUp({ world, game, engine, scenes, maps }: LookupParts, name: string, unused?: object): unknown {
  const [{ registry }, side] = [game, engine.stableSide];
  const store = world.stores.get(name);
  if (store) return store[side].value;
  const table = world.tables.get(name);
  if (table) return rowsIn(world, table, side);
  if (name === Loading.name) return scenes.status(side);
  if ((name === VIEW_AREA || name === PLAYERS) && world.values.has(name))
    return world.values.get(name)!.tree[side].value;
  const other = maps?.read(name, side) ?? unused;
  if (other) return other;
  const defined = [...registry.components.values(), ...registry.stores.values()];
  const definition = defined.findLast((item) => item.name === name);
  if (definition) return definition.kind === 'store' ? definition.initial : [];
  // Its name in the world has a prefix, so that a game may have `Players` of its own.
  if (name === 'Players') return world.values.get(PLAYERS)?.tree[side].value ?? offlinePlayers(game);
  const nearest = nearestName(
    name,
    defined.map((item) => item.name),
  );
  throw new GameError(
    `The game has no component or store named "${name}".\n` +
      (nearest ? `Did you mean "${nearest}"?` : 'Check the name, or pass the definition itself.'),
  );
}
