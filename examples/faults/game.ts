// Any game survives its faults as it is, so this is the arena, unchanged.
export { default } from '../arena/game.ts';
