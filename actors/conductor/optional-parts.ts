import { importChunk } from '../../src/chunks/import-chunk.ts';
import { builtIns } from '../../src/core/definitions/built-ins.ts';
import type { Game } from '../../src/core/game/game.ts';
import { rebindingInGame } from '../../src/core/input/requests.ts';
import { playersInGame } from '../../src/core/input/seats.ts';
import { assetsOf } from '../../src/core/scenes/scene-assets.ts';
import { usesBroadphase } from '../protocol/placement.ts';
import type { Settings } from '../protocol/settings.ts';

const LOADERS = {
  physics: () => import('./tick/physics/physics-stages.ts'),
  pointers: () => import('./tick/input/picker-data.ts'),
  services: () => import('./services/services.ts'),
  subsystems: () => import('./tick/updaters/subsystem-state.ts'),
  loads: () => import('./scenes/loading-cache.ts'),
  sound: () => import('./output/sound-output.ts'),
  maps: () => import('./maps/map-changes.ts'),
  rebinding: () => import('./tick/input/game-rebinding.ts'),
  players: () => import('./players/offline-players.ts'),
  adaptive: () => import('./placement/adaptive.ts'),
  saves: () => import('./saves/index.ts'),
  screen: () => import('./tick/input/screen-input.ts'),
  online: () => import('./online/index.ts'),
  slips: () => import('../../src/core/scenes/overlay-warnings.ts'),
};

type Name = keyof typeof LOADERS;

/** The parts of the conductor that only some games need, and that only those download. */
export type OptionalParts = { readonly [K in Name]?: Awaited<ReturnType<(typeof LOADERS)[K]>> };

function neededBy(game: Game, settings: Settings): Record<Name, unknown> {
  const { registry, actors } = game;
  const kinds = Array.from(assetsOf(game).values(), ({ kind }) => kind);
  return {
    physics: usesBroadphase(game),
    pointers: game.input.pointer !== undefined || builtIns.in(registry).has('Interactive'),
    services: actors.some(({ role }) => role === 'service'),
    subsystems: actors.some(({ updater }) => updater),
    loads: kinds.length > 0,
    // It is what tells of a sound that no scene lists.
    sound: kinds.includes('sound') || settings.development,
    maps: kinds.includes('tiledMap') && builtIns.in(registry).has('MapWalls'),
    rebinding: rebindingInGame.in(registry).size > 0,
    players: !settings.online && (game.input.players > 1 || playersInGame.in(registry).size > 0),
    adaptive: settings.placement === 'adaptive',
    saves: registry.persistent ?? game.features.some((feature) => 'saves' in feature),
    screen: settings.screen,
    online: settings.online,
    slips: settings.development,
  };
}

export async function loadOptionalParts(game: Game, settings: Settings): Promise<OptionalParts> {
  const needed = neededBy(game, settings);
  const load = async (name: Name): Promise<[Name, unknown]> => [
    name,
    needed[name] ? await importChunk<unknown>(LOADERS[name], import.meta.url) : undefined,
  ];
  return Object.fromEntries(await Promise.all((Object.keys(LOADERS) as Name[]).map(load)));
}
