export { Music, PlaySound, Volume, type SoundOptions } from '../audio/definitions.ts';
export { atlas, font, image, json, sound, tiledMap } from '../definitions/asset.ts';
export type { Asset, JsonAsset } from '../definitions/asset.ts';
export type { Scene, SetupContext } from '../definitions/scene.ts';
export { Loading, type LoadError } from './loading.ts';
export { UnderOverlay } from './overlay.ts';
export type { PlacedObject, SpawnMapOptions, SpawnedMap } from './spawn-map.ts';
