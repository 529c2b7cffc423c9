// What the workers need to pass assets to each other, which a game without any never loads.
export { MediaQueue } from './media-queue.ts';
export { pack, packMedia, unpack } from './port-message.ts';
