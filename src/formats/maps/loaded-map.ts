import type { Cell, MapObject, TileLayer, TileMap } from './map-types.ts';
import { cellsOf } from './tiles.ts';

export interface LoadedTileLayer extends TileLayer {
  /** The cells that hold a tile. */
  cells(): IterableIterator<Cell>;
}

/** A map as `read` and `loadMap` give it. */
export interface LoadedMap extends TileMap {
  /** Groups flattened, in file order. */
  readonly tileLayers: LoadedTileLayer[];
  /** Those of every object layer, in file order. */
  readonly objects: MapObject[];
}

// It is not enumerable, so that a layer stays plain data.
const withCells = (layer: TileLayer): LoadedTileLayer =>
  Object.defineProperty({ ...layer }, 'cells', { value: () => cellsOf(layer) }) as LoadedTileLayer;

export function toLoadedMap(map: TileMap): LoadedMap {
  return {
    ...map,
    tileLayers: map.layers.flatMap((layer) => (layer.kind === 'tiles' ? withCells(layer) : [])),
    objects: map.layers.flatMap((layer) => (layer.kind === 'objects' && !layer.scenery ? layer.objects : [])),
  };
}
