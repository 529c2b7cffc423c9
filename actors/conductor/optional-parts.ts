import { importChunk } from '../../src/chunks/import-chunk.ts';
import { builtIns } from '../../src/core/definitions/built-ins.ts';
import type { Game } from '../../src/core/game/game.ts';
import { rebindingInGame } from '../../src/core/input/requests.ts';
import { assetsOf } from '../../src/core/scenes/scene-assets.ts';
import { usesBroadphase } from '../protocol/placement.ts';
import type { Settings } from '../protocol/settings.ts';

/** The parts of the conductor that only some games need, and that only those download. */
export interface OptionalParts {
  readonly physics?: typeof import('./tick/physics/physics-stages.ts');
  readonly pointers?: typeof import('./tick/input/picker-data.ts');
  readonly services?: typeof import('./services/services.ts');
  readonly subsystems?: typeof import('./tick/updaters/subsystem-state.ts');
  readonly loads?: typeof import('./scenes/load-meter.ts');
  readonly sound?: typeof import('./output/sound-output.ts');
  readonly maps?: typeof import('./maps/map-changes.ts');
  readonly rebinding?: typeof import('./tick/input/game-rebinding.ts');
  readonly saves?: typeof import('./saves/index.ts');
  readonly adaptive?: typeof import('./placement/adaptive.ts');
  readonly screen?: typeof import('./tick/input/screen-input.ts');
}

export async function loadOptionalParts(game: Game, settings: Settings): Promise<OptionalParts> {
  const url = import.meta.url;
  const hasPointers = game.input.pointer !== undefined || builtIns.in(game.registry).has('Interactive');
  const hasServices = game.actors.some(({ role }) => role === 'service');
  const kinds = Array.from(assetsOf(game).values(), ({ kind }) => kind);
  const hasSaves = game.registry.persistent ?? game.features.some((feature) => 'saves' in feature);
  const hasSounds = kinds.includes('sound');
  const hasTiles = kinds.includes('tiledMap') && builtIns.in(game.registry).has('MapWalls');
  const rebinds = rebindingInGame.in(game.registry).size > 0;
  const [saves, rebinding, physics, pointers, services, subsystems, loads, sound, maps, adaptive, screen] =
    await Promise.all([
      hasSaves ? importChunk(() => import('./saves/index.ts'), url) : undefined,
      rebinds ? importChunk(() => import('./tick/input/game-rebinding.ts'), url) : undefined,
      usesBroadphase(game) ? importChunk(() => import('./tick/physics/physics-stages.ts'), url) : undefined,
      hasPointers ? importChunk(() => import('./tick/input/picker-data.ts'), url) : undefined,
      hasServices ? importChunk(() => import('./services/services.ts'), url) : undefined,
      game.actors.some(({ updater }) => updater)
        ? importChunk(() => import('./tick/updaters/subsystem-state.ts'), url)
        : undefined,
      kinds.length > 0 ? importChunk(() => import('./scenes/load-meter.ts'), url) : undefined,
      hasSounds ? importChunk(() => import('./output/sound-output.ts'), url) : undefined,
      hasTiles ? importChunk(() => import('./maps/map-changes.ts'), url) : undefined,
      settings.placement === 'adaptive' ? importChunk(() => import('./placement/adaptive.ts'), url) : undefined,
      settings.screen && importChunk(() => import('./tick/input/screen-input.ts'), url),
    ]);
  return { saves, rebinding, physics, pointers, services, subsystems, loads, sound, maps, adaptive, screen };
}
