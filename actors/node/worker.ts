import { readFile } from 'node:fs/promises';
import { workerData } from 'node:worker_threads';
import type { Game } from '../../src/definitions/game.ts';
import { createDesk, openDesk, type Desk } from '../host/desk.ts';
import { fetchBytes } from '../loader/index.ts';

export function createNodeDesk(game: Game): Desk {
  return createDesk(game, async (url) => (url.startsWith('file:') ? readFile(new URL(url)) : fetchBytes(url)));
}

/** The whole life of a Node worker: it serves the port that it was started with. */
export function serve(game: Game): void {
  openDesk(createNodeDesk(game), game, (workerData as { control: MessagePort }).control);
}
