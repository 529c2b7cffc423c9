import { GameError } from '../errors.ts';
import type { Atlas } from '../formats/atlas-types.ts';
import type { TileMap } from '../formats/map-types.ts';
import type { Vec2 } from '../math/index.ts';
import type { SpawnMapOptions, SpawnedMap } from '../scenes/spawn-map.ts';
import { FlatTree, type FlatTreeOptions } from '../spatial/flat-tree.ts';
import { checkOptions, shown } from '../text/names.ts';
import { isAsset, type Asset, type JsonAsset } from './asset.ts';
import type { Part } from './component.ts';
import type { Entity } from './entity.ts';
import type { Emission } from './event.ts';
import type { Frozen } from './plain.ts';
import type { Store } from './store.ts';
import type { Updater } from './updater.ts';

/** The argument of a scene's `setup`. Here every change is made at once. */
export interface SetupContext {
  readonly spawn: (...parts: Part[]) => Entity;
  readonly add: (entity: Entity, ...parts: Part[]) => void;
  /** A draft of the store, to read or to change. */
  readonly edit: <T extends object>(store: Store<T>) => T;
  readonly random: () => number;
  /** Its readers see the event in the scene's first tick. */
  readonly emit: (event: Emission) => void;
  /** What one of the scene's own `assets` holds. */
  readonly read: {
    <T>(asset: JsonAsset<T>): Frozen<T>;
    (asset: Asset<'tiledMap'>): TileMap;
    (asset: Asset<'atlas'>): Atlas;
  };
  /** Spawns a map's picture, static colliders for its solid tiles, and entities for its objects. */
  readonly spawnMap: (map: Asset<'tiledMap'>, options?: SpawnMapOptions) => SpawnedMap;
  /** Starts to load another scene's assets in the background. */
  readonly preloadScene: (name: string) => void;
}

export interface Scene {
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
  /** Spawns what the scene starts with. */
  setup?(context: SetupContext): void;
}

const WEIGHTLESS = { x: 0, y: 0 };

export function gravityOf({ gravity = WEIGHTLESS }: Scene): Vec2 {
  return gravity;
}

function checkLists(name: string, { assets = [], updaters = [] }: Scene): void {
  for (const [option, list] of Object.entries({ assets, updaters })) {
    if (!Array.isArray(list))
      throw new GameError(`\`${option}\` of scene "${name}" is ${shown(list)}.\nPass an array.`);
  }
  const index = assets.findIndex((item) => !isAsset(item));
  if (index < 0) return;
  throw new GameError(
    `\`assets\` of scene "${name}" has ${shown(assets[index])} at index ${index}.\n` +
      'List only what image(), atlas(), tiledMap(), font(), sound() or json() returns.',
  );
}

export function checkScene(name: string, scene: Scene): void {
  checkOptions(`Scene "${name}"`, scene, ['assets', 'loadingScene', 'updaters', 'gravity', 'quadtree', 'setup']);
  checkLists(name, scene);
  const { gravity, quadtree } = scene;
  if (gravity !== undefined && !(Number.isFinite(gravity?.x) && Number.isFinite(gravity.y))) {
    throw new GameError(`\`gravity\` of scene "${name}" needs a finite x and y.\nWrite gravity: { x: 0, y: 900 }.`);
  }
  if (quadtree === undefined) return;
  checkOptions(`\`quadtree\` of scene "${name}"`, quadtree, ['maxObjects', 'maxDepth', 'fixedDepth']);
  // The tree itself refuses values that are out of range.
  new FlatTree(quadtree);
}
