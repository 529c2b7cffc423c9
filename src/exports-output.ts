export { ForPlayer } from './features/drawing/for-player.ts';
