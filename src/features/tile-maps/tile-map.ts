import { defineAsset, type Asset } from '../../core/assets/asset.ts';
import { mapViews } from '../../core/game/map-view.ts';
import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, i32, u32 } from '../../core/definitions/field.ts';
import { LDTK_OPTIONS, TILED_OPTIONS, checkMapOptions } from '../../formats/maps/check-map-options.ts';
import { toLoadedMap } from '../../formats/maps/loaded-map.ts';
import type { LdtkMapOptions, TiledMapOptions } from '../../formats/maps/map-options.ts';
import { dataRows, defineLook } from '../drawing/look.ts';

/** A map, drawn with its origin at the `Transform`. */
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

/** Every kind of map is defined through this module, so that a game that has one also has its look. */
export function defineMap(name: string, url: string | URL, maker: string, options: object): Asset<'tiledMap'> {
  const asset = defineAsset('tiledMap', name, url, maker);
  return Object.keys(options).length > 0 ? { ...asset, options } : asset;
}

/** Defines a Tiled map or world, for `spawnMap` in a scene's setup. */
export function tiledMap(name: string, url: string | URL, options: TiledMapOptions = {}): Asset<'tiledMap'> {
  return defineMap(name, url, 'tiledMap', checkMapOptions(`tiledMap("${name}")`, options, TILED_OPTIONS));
}

/** Defines a level of an LDtk project, or a whole world as one map. It is used wherever a Tiled map is. */
export function ldtkMap(name: string, url: string | URL, options: LdtkMapOptions = {}): Asset<'tiledMap'> {
  return defineMap(name, url, 'ldtkMap', {
    ldtk: true,
    ...checkMapOptions(`ldtkMap("${name}")`, options, LDTK_OPTIONS),
  });
}

mapViews.add('', toLoadedMap);

const asNames = (value: unknown): string[] => [value ?? []].flat().map(String);

defineLook({
  name: 'maps',
  component: TileMap,
  values: (placed) => ({ layers: dataRows(placed, 'layers', asNames), without: dataRows(placed, 'without', asNames) }),
});
