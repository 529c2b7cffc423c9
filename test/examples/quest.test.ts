import { simulate } from 'stagecue/node';
import { expect, it, onTestFinished } from 'vitest';
import game from '../../examples/quest/game.ts';
import { assetBase, playerOf } from './quest/simulated.ts';
import { playWholeGame } from './quest/whole-game.ts';

it('is played from the title to the high scores on a gamepad', async () => {
  const sim = await simulate(game, { seed: 1, assetBase });
  onTestFinished(() => sim.stop());
  await playWholeGame(playerOf(sim));
  expect((await sim.status()).restarts).toBe(0);
});
