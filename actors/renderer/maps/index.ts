export { keyOut } from './color-key.ts';
export { MapPieces } from './map-pieces.ts';
