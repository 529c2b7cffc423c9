export { Camera, OnScreen, Shape, Sprite, Text } from '../components/looks.ts';
