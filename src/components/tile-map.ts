import { component } from '../definitions/component.ts';
import { bool, data, f32, i32, u32 } from '../definitions/field.ts';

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
