import { defineGame, type Game, type SetupContext, type Updater } from 'stagecue';
import { simulate, type SimulateOptions } from 'stagecue/node';
import { onTestFinished } from 'vitest';

export const TRANSPORTS = ['inline', 'shared', 'copied'] as const;

/** Starts a game, or one of this folder by its name, and stops it when the test ends. */
export async function start(game: Game | string, options?: SimulateOptions) {
  const sim = await simulate(typeof game === 'string' ? new URL(`./${game}.ts`, import.meta.url) : game, options);
  onTestFinished(() => sim.stop());
  return sim;
}

export function gameOf(updaters: Updater[], setup?: (context: SetupContext) => void): Game {
  return defineGame({ input: { jump: ['Space', 'KeyW'] }, updaters, scenes: { only: { setup } }, start: 'only' });
}
