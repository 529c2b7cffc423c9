export { image, type Image } from '../definitions/image.ts';
export type { Scene, SetupContext } from '../definitions/scene.ts';
