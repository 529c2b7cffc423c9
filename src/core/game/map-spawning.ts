import type { MapObject, Point } from '../../formats/maps/map-types.ts';
import type { SolidBox, SolidRule } from '../../formats/maps/solid-boxes.ts';
import type { Rect } from '../../math/types.ts';
import type { Asset } from '../assets/asset.ts';
import type { MapContent } from '../assets/content.ts';
import type { Part } from '../definitions/component.ts';
import type { Query, QueryPlan, WritableQuery } from '../updaters/query.ts';
import type { Entity } from '../values/entity.ts';

/** An object of a map, with where it lies in the world. */
export interface PlacedObject extends MapObject {
  /** The upright box around it. Its entity starts with a `Transform` at the centre. */
  readonly bounds: Rect;
  /** The points of a polygon or a polyline. */
  readonly path: readonly Point[];
  /** The name of its layer. */
  readonly layer: string;
}

export type Spawner = (object: PlacedObject) => readonly Part[] | undefined;

/** The options of a setup's `spawnMap`. */
export interface SpawnMapOptions {
  /** Where the map's origin goes. */
  readonly x?: number;
  readonly y?: number;
  /** The `layer` of its picture. */
  readonly layer?: number;
  /** By class, the parts of an object's entity, or nothing to leave that object out. `null` leaves a class to the map. */
  readonly objects?: Readonly<Record<string, Spawner | null>>;
  /** Which tiles are solid, in place of their properties. `false` spawns no colliders. */
  readonly solid?: SolidRule | false;
  /** Makes slopes and other collision shapes, and objects that are `solid`, polygons, and not the boxes round them. */
  readonly shapes?: boolean;
  /** More parts for each merged collider. A `Collider` among them replaces the usual one. */
  readonly walls?: (box: SolidBox) => readonly Part[];
}

/** What `spawnMap` has spawned. */
export interface SpawnedMap {
  /** The one with the `TileMap`. */
  readonly entity: Entity;
  /** The part of the world that its cells cover, as for a camera's bounds. */
  readonly bounds: Rect;
  /** The entities of its objects, by the ids that object properties hold. */
  readonly objects: ReadonlyMap<number, Entity>;
}

/** What `tiles(map)` gives. */
export interface MapQuery<Writable = unknown, Readable = unknown> extends WritableQuery<Query<Writable>> {
  readonly kind: 'tiles';
  readonly map: Asset<'tiledMap'>;
  readonly query: QueryPlan<Readable>;
  /** @internal Makes its answer outside the game, from what the conductor gives for the name of the query's value. */
  answer(read: unknown): Readable;
}

export type Spawn = (...parts: Part[]) => Entity;

export type SpawnMap = (spawn: Spawn, asset: Asset, content: MapContent, options: SpawnMapOptions) => SpawnedMap;
