import { component } from '../../../core/definitions/component.ts';
import { data } from '../../../core/definitions/data-field.ts';
import { bool, f32, f64, i32, u32 } from '../../../core/definitions/field.ts';
import type { WallPatterns } from './wall-pattern.ts';

/** How a map's colliders are made. A map has it if the game uses its `tiles`. */
export const MapWalls = component('MapWalls', {
  /** The `id` of the map, and where its origin is. */
  map: u32(),
  x: f64(),
  y: f64(),
  /** Collision shapes are polygons. */
  shapes: bool(),
  /** A table of the solid tiles, or empty if their properties say. */
  solid: data(''),
  /** `null` if it has no colliders, or ones that were made once. */
  patterns: data<WallPatterns | null>(null),
  built: bool(),
});

/** A collider that a `MapWalls` made for a chunk of cells, with what it was made from. */
export const MapWall = component('MapWall', {
  /** The entity with the `MapWalls`. */
  owner: u32(),
  chunkX: i32(),
  chunkY: i32(),
  x: f32(),
  y: f32(),
  width: f32(),
  height: f32(),
  /** Tells it from another wall with the same box. */
  form: u32(),
});

/** Marks what `read` gives of a map that changes. A copy that the game has altered loses the mark. */
export function identify(read: unknown, id: number): unknown {
  return Object.freeze(Object.defineProperty({ ...(read as object) }, 'assetId', { value: id }));
}

export function idOf(map: object): number | undefined {
  return (map as { assetId?: number }).assetId;
}
