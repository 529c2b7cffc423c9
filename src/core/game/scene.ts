import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Atlas } from '../../formats/atlas/atlas-types.ts';
import type { BitmapFont } from '../../formats/bitmap-fonts/bitmap-font-types.ts';
import type { LoadedMap } from '../../formats/maps/loaded-map.ts';
import type { Vec2 } from '../../math/index.ts';
import { checkTreeOptions, type FlatTreeOptions } from '../../spatial/tree-options.ts';
import { checkAssets, type Asset, type JsonAsset } from '../assets/asset.ts';
import type { Part } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import type { SpawnMany } from '../definitions/prefab.ts';
import type { Store } from '../definitions/store.ts';
import type { Updater } from '../updaters/updater.ts';
import type { Entity } from '../values/entity.ts';
import type { Frozen } from '../values/plain.ts';
import type { MapQuery, SpawnMapOptions, SpawnedMap } from './map-spawning.ts';

/** The argument of a scene's `setup`. Here every change is made at once. */
export interface SetupContext {
  readonly spawn: (...parts: Part[]) => Entity;
  readonly spawnMany: SpawnMany<Entity>;
  readonly add: (entity: Entity, ...parts: Part[]) => void;
  /** A draft of a store, or a map's cells, to read or to change. */
  readonly edit: <T extends object>(store: Store<T> | MapQuery<T>) => T;
  readonly random: () => number;
  /** Its readers see the event in the scene's first tick. */
  readonly emit: (event: Emission) => void;
  /** What one of the scene's own `assets` holds, or a store that only the engine writes, such as `ViewArea` or `Saves`. */
  readonly read: {
    <T>(asset: JsonAsset<T>): Frozen<T>;
    (asset: Asset<'tiledMap'>): LoadedMap;
    (asset: Asset<'atlas'>): Atlas;
    (asset: Asset<'bitmapFont'>): BitmapFont;
    <T extends object>(store: Store<T>): Frozen<T>;
  };
  /** Spawns a map's picture, static colliders for its solid tiles, and entities for its objects. */
  readonly spawnMap: (map: Asset<'tiledMap'>, options?: SpawnMapOptions) => SpawnedMap;
  /** Starts to load another scene's assets in the background. */
  readonly preloadScene: (name: string) => void;
}

/** `Data` is what `switchScene` or `openOverlay` hands it. */
export interface Scene<Data = unknown> {
  /** Loaded before it is set up, and freed when no scene in use lists them. */
  readonly assets?: readonly Asset[];
  /** The name of the scene to show while this one's assets load. By default the current scene goes on. */
  readonly loadingScene?: string;
  /**
   * Updaters that run only while this scene, or another that lists them, is on top. Any that the game does not list
   * too come after those that it does.
   * One that no scene lists runs in every scene, but not under an overlay. See also the game's `always`.
   */
  readonly updaters?: readonly (Updater | string)[];
  /** Pixels a second, each second, that every `Body` gains. None by default. */
  readonly gravity?: Vec2;
  /** How the broadphase divides the plane. It changes the speed alone, never the contacts. */
  readonly quadtree?: FlatTreeOptions;
  /** Spawns what the scene starts with. `data` is undefined if it was handed none, as at the game's start. */
  setup?(context: SetupContext, data?: Data): void;
}

export function checkScene(name: string, scene: Scene): void {
  checkOptions(`Scene "${name}"`, scene, ['assets', 'loadingScene', 'updaters', 'gravity', 'quadtree', 'setup']);
  const { assets = [], updaters = [], gravity, quadtree } = scene;
  checkAssets(`scene "${name}"`, assets);
  if (!Array.isArray(updaters))
    throw new GameError(`\`updaters\` of scene "${name}" is ${shown(updaters)}.\nPass an array.`);
  if (gravity !== undefined && !(Number.isFinite(gravity?.x) && Number.isFinite(gravity.y))) {
    throw new GameError(`\`gravity\` of scene "${name}" needs a finite x and y.\nWrite gravity: { x: 0, y: 900 }.`);
  }
  if (quadtree === undefined) return;
  checkOptions(`\`quadtree\` of scene "${name}"`, quadtree, ['maxObjects', 'maxDepth', 'fixedDepth']);
  checkTreeOptions(quadtree);
}
