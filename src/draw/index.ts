export { Animation, nameId } from '../components/animation.ts';
export { Camera, OnScreen } from '../components/camera.ts';
export { Emitter } from '../components/emitter.ts';
export { Blend, Shape, Sprite, Text } from '../components/looks.ts';
export { Teleport } from '../components/teleport.ts';
export { TileMap } from '../components/tile-map.ts';
export { screenToWorld, viewportAt, viewportsOf, worldToScreen, type CameraValues, type Viewport } from './cameras.ts';
