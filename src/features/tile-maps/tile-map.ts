import { defineAsset, type Asset } from '../../core/assets/asset.ts';
import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, i32, u32 } from '../../core/definitions/field.ts';
import { dataRows, defineLook } from '../drawing/look.ts';

/** A Tiled map, drawn with its origin at the `Transform`. */
export const TileMap = component('TileMap', {
  /** The `id` of a map in a scene's `assets`. 0 draws nothing. */
  map: u32(),
  /** The names of the map's layers or groups to draw. None means all. */
  layers: data<string[]>([]),
  /** The names of layers or groups, and the classes of objects, to leave out. */
  without: data<string[]>([]),
  /** First fills the viewport with the map's background colour. */
  background: bool(),
  tint: u32(0xffffff),
  alpha: f32(1),
  layer: i32(),
});

/** Defines a Tiled map, for `spawnMap` in a scene's setup. */
export function tiledMap(name: string, url: string | URL): Asset<'tiledMap'> {
  return defineAsset('tiledMap', name, url);
}

const asNames = (value: unknown): string[] => [value ?? []].flat().map(String);

defineLook({
  name: 'maps',
  component: TileMap,
  values: (placed) => ({ layers: dataRows(placed, 'layers', asNames), without: dataRows(placed, 'without', asNames) }),
});
