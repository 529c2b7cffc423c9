// What a reader starts from, where its format has no word for the rest.
import type { LayerBase, MapObject, Tile, Tileset } from './map-types.ts';

export const BLANK_LAYER: LayerBase = {
  id: 0,
  name: '',
  class: '',
  groups: [],
  offset: { x: 0, y: 0 },
  opacity: 1,
  tint: 0xffffff,
  visible: true,
  parallax: { x: 1, y: 1 },
  properties: {},
};

export const BLANK_TILE: Tile = { id: 0, class: '', properties: {}, animation: [], shapes: [] };

export const BLANK_TILESET: Tileset = {
  ...{ url: '', name: '', class: '', firstGid: 1, tileWidth: 0, tileHeight: 0, tileCount: 0, columns: 0 },
  ...{ margin: 0, spacing: 0, tileOffset: { x: 0, y: 0 }, objectAnchor: { x: 0, y: 0 } },
  ...{ renderSize: 'tile', fillMode: 'stretch', properties: {}, tiles: {} },
};

export const BLANK_OBJECT: MapObject = {
  ...{ id: 0, name: '', class: '', shape: 'rectangle', x: 0, y: 0, width: 0, height: 0, rotation: 0, opacity: 1 },
  ...{ visible: true, gid: 0, flipH: false, flipV: false, flipD: false, points: [], properties: {} },
};
