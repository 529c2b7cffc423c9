import { ExtensionPoint } from '../../core/definitions/extension-point.ts';
import type { Registry } from '../../core/definitions/registry.ts';
import type { World } from '../../core/world/world.ts';
import type { CameraMove } from './draw-list.ts';

/** Makes a reader of a world's cameras, in entity order. It creates no table. */
type WatchCameras = (world: World) => () => CameraMove[];

export const cameraWatchers = new ExtensionPoint<WatchCameras>('cameras');

/** In a game that does not import `Camera` there are never any. */
export function watchCameras(world: World, registry: Registry): () => CameraMove[] {
  const [watch] = cameraWatchers.in(registry).values();
  return watch?.(world) ?? ((): CameraMove[] => []);
}
