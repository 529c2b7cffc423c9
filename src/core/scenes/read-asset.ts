import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { isAsset, titleOf, type Asset, type AssetKind } from '../assets/asset.ts';
import type { Content } from '../assets/content.ts';
import { mapViews } from '../game/map-view.ts';
import type { Game } from '../game/game.ts';
import type { SpawnMap } from '../game/map-spawning.ts';
import type { QueryPlan } from '../updaters/query.ts';
import { deepFreeze } from '../values/plain.ts';

/** What one setup does to maps, in a game that uses `tiles`. */
export interface SetupMaps {
  readonly spawnMap: SpawnMap;
  edit(map: Asset, writer: QueryPlan): unknown;
  identify(read: unknown, id: number): unknown;
  end(): void;
}

/** What a scene's setup can reach beyond the world. */
export interface SetupResources {
  content(id: number): Content;
  preload(scene: string): void;
  /** It comes with the first map, so a game without any does not download it. */
  spawnMap?: SpawnMap;
  maps?: SetupMaps;
  /** What the scene was handed. */
  data?: unknown;
}

/** Whether other assets are there hangs on what was loaded before, so a setup gets only those that its scene lists. */
export function checkListed(owner: string, game: Game, scene: string, asset: Asset, kinds: readonly AssetKind[]): void {
  if (!isAsset(asset) || !kinds.includes(asset.kind)) {
    const makers = kinds.map((kind) => `${kind}()`).join(' or ');
    throw new GameError(
      `${owner} was given ${isAsset(asset) ? titleOf(asset) : shown(asset)}.\nPass what ${makers} returned.`,
    );
  }
  if (game.scenes[scene].assets?.some(({ id }) => id === asset.id)) return;
  throw new GameError(`${titleOf(asset)} is not among the \`assets\` of scene "${scene}".\nList it there.`);
}

/** Every later setup reads the same objects, so a change to one would make a replay differ from its run. */
export function readContent(content: NonNullable<Content>, game: Game): unknown {
  return deepFreeze(
    'map' in content
      ? mapViews.in(game.registry).get('')?.(content.map)
      : 'atlas' in content
        ? content.atlas
        : 'value' in content && content.value,
  );
}
