import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeStarter } from '../../tools/cli/write-starter.ts';
import { checkout } from './install.ts';

/** Writes the starter into a new folder, with its packages linked to this checkout's. */
export function linkStarter(game: string): string {
  mkdirSync(game);
  writeStarter(game, checkout);
  mkdirSync(join(game, 'node_modules'));
  symlinkSync(checkout, join(game, 'node_modules/stagecue'), 'junction');
  for (const name of ['vite', '.bin'])
    symlinkSync(join(checkout, 'node_modules', name), join(game, 'node_modules', name), 'junction');
  return game;
}
