import { isAsset, titleOf, type Asset, type AssetKind } from '../definitions/asset.ts';
import type { Game } from '../definitions/game.ts';
import { GameError } from '../errors.ts';
import { shown } from '../text/names.ts';
import type { Content } from './catalogue.ts';
import type { spawnMap } from './spawn-map.ts';

/** What a scene's setup can reach beyond the world. */
export interface Supplies {
  content(id: number): Content;
  preload(scene: string): void;
  /** It comes with the first map, so a game without any does not download it. */
  spawnMap?: typeof spawnMap;
}

/** Every later setup reads the same objects, so a change to one would make a replay differ from its run. */
function freeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  for (const item of Object.values(value)) freeze(item);
  return Object.freeze(value);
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

export function readContent(content: NonNullable<Content>): unknown {
  return freeze(
    'map' in content ? content.map : 'atlas' in content ? content.atlas : 'value' in content && content.value,
  );
}
