import { simulate } from 'stagecue/node';
import { expect, it } from 'vitest';
import guessed, { ACTIONS, RARE_ACTIONS } from '../games/guessed.ts';
import { diceOf } from './dice.ts';
import { tryGeneratedRollbacks, tryRollbacks } from './rollbacks.ts';
it.each([['inline',1],['inline',2],['inline',3],['shared',4],['copied',5],['copied',6]] as const)('%s %i', async (transport, seed) => { 
 const dice = diceOf(seed);
 const restarts = await tryRollbacks({dice, transport, ticks: 150, anyHeld: () => [...dice.some(ACTIONS, 0.4), ...dice.some(RARE_ACTIONS, 0.02)],
 start: (options) => simulate((options.transport ?? 'inline') === 'inline' ? guessed : new URL('../games/guessed.ts', import.meta.url), {seed, ...options})});
 expect(restarts).toBeGreaterThan(0);
});
void tryGeneratedRollbacks;
