import { defineGame, ldtkMap, tiledMap, type LdtkMapOptions, type TiledMapOptions } from 'stagecue';
import { canvasRenderer } from 'stagecue/actors';

export interface Showing {
  readonly file: string;
  readonly options?: LdtkMapOptions & TiledMapOptions;
  readonly canvas?: boolean;
  /** Where the map's origin goes. */
  readonly at?: { readonly x: number; readonly y: number };
}

/** A game that shows one map on black. */
export function gameOf({ file, options, canvas, at }: Showing) {
  const map = (file.endsWith('.ldtk') ? ldtkMap : tiledMap)('map', file, options);
  return defineGame({
    view: { width: 780, height: 580, background: 0, pixelArt: true },
    actors: canvas ? [canvasRenderer] : [],
    scenes: { only: { assets: [map], setup: ({ spawnMap }) => void spawnMap(map, { ...at }) } },
    start: 'only',
  });
}
