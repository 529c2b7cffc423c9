import { GameError } from '../../errors/errors.ts';
import { filesOf, titleOf, type Asset } from '../assets/asset.ts';
import type { Game } from '../game/game.ts';

const urlsOf = (asset: Asset): string => JSON.stringify(filesOf(asset).map(({ url }) => url));

/** Every asset of every scene, by its id. */
export function assetsOf(game: Game): Map<number, Asset> {
  const assets = new Map<number, Asset>();
  for (const asset of Object.values(game.scenes).flatMap((scene) => scene.assets ?? [])) {
    const other = assets.get(asset.id) ?? asset;
    assets.set(asset.id, asset);
    if (other === asset) continue;
    if (
      other.kind !== asset.kind ||
      other.name !== asset.name ||
      urlsOf(other) !== urlsOf(asset) ||
      JSON.stringify(other.options) !== JSON.stringify(asset.options)
    ) {
      throw new GameError(
        `${titleOf(other)} and ${titleOf(asset)} cannot be told apart by name: ${urlsOf(other)} and ${urlsOf(asset)}.\nRename one.`,
      );
    }
  }
  return assets;
}

/** The ids of these scenes' assets, each once, in the order listed. */
export function idsOf(game: Game, scenes: readonly string[]): number[] {
  return [...new Set(scenes.flatMap((name) => game.scenes[name]?.assets?.map(({ id }) => id) ?? []))];
}

/** The scenes that are shown while others load. Their assets are always kept, since they must appear at once. */
export function loadingScenesOf(game: Game): string[] {
  return Object.values(game.scenes).flatMap(({ loadingScene }) => loadingScene ?? []);
}
