import { GameError } from '../errors.ts';
import type { Vec2 } from '../math/index.ts';
import { FlatTree, type FlatTreeOptions } from '../spatial/flat-tree.ts';
import { checkKinds, checkOptions } from '../text/names.ts';
import type { Part } from './component.ts';
import type { Entity } from './entity.ts';
import type { Image } from './image.ts';
import type { Store } from './store.ts';

/** The argument of a scene's `setup`. Here every change is made at once. */
export interface SetupContext {
  readonly spawn: (...parts: Part[]) => Entity;
  readonly add: (entity: Entity, ...parts: Part[]) => void;
  /** A draft of the store, to read or to change. */
  readonly edit: <T extends object>(store: Store<T>) => T;
  readonly random: () => number;
}

export interface Scene {
  /** Loaded before the first tick. */
  readonly assets?: readonly Image[];
  /** Pixels a second, each second, that every `Body` gains. None by default. */
  readonly gravity?: Vec2;
  /** How the broadphase divides the plane. It changes the speed alone, never the contacts. */
  readonly quadtree?: FlatTreeOptions;
  /** Spawns what the scene starts with. */
  setup?(context: SetupContext): void;
}

export function checkScene(name: string, scene: Scene): void {
  checkOptions(`Scene "${name}"`, scene, ['assets', 'gravity', 'quadtree', 'setup']);
  checkKinds(`\`assets\` of scene "${name}"`, scene.assets ?? [], 'image');
  const { gravity, quadtree } = scene;
  if (gravity !== undefined && !(Number.isFinite(gravity?.x) && Number.isFinite(gravity.y))) {
    throw new GameError(`\`gravity\` of scene "${name}" needs a finite x and y.\nWrite gravity: { x: 0, y: 900 }.`);
  }
  if (quadtree === undefined) return;
  checkOptions(`\`quadtree\` of scene "${name}"`, quadtree, ['maxObjects', 'maxDepth', 'fixedDepth']);
  // The tree itself refuses values that are out of range.
  new FlatTree(quadtree);
}
