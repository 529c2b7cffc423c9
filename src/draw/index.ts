export { Camera, OnScreen } from '../components/camera.ts';
export { Shape, Sprite, Text } from '../components/looks.ts';
export { screenToWorld, viewportAt, viewportsOf, worldToScreen, type CameraValues, type Viewport } from './cameras.ts';
