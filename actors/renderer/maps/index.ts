export { keyOut } from './key-out.ts';
export { MapPieces } from './map-pieces.ts';
