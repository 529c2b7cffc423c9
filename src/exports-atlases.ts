export { spriteSheet } from './features/sprites/sprite-sheet.ts';
