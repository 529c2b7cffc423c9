import { simulate, type SimulateOptions, type Transport } from 'stagecue/node';
import { expect, it } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import guessed, { ACTIONS, RARE_ACTIONS } from '../games/guessed.ts';
import { TRANSPORTS } from '../games/run.ts';
import { diceOf } from './dice.ts';
import { tryGeneratedRollbacks, tryRollbacks } from './rollbacks.ts';

// STAGECUE_GAMES=500 tries that many generated games.
const GAMES = Number(process.env.STAGECUE_GAMES ?? 12);
const transportOf = (seed: number): Transport => (seed % 6 === 4 ? 'shared' : seed % 6 === 5 ? 'copied' : 'inline');
const seeds = Array.from({ length: GAMES }, (_, index) => index + 1);

it.each(sampleInCi(TRANSPORTS, (transport) => transport === 'copied'))(
  'walls, Rapier, stores and rows come out of any rollbacks as from a straight run, on %s',
  async (transport) => {
    const dice = diceOf(transport.charCodeAt(0));
    const start = (options: SimulateOptions) =>
      simulate(
        (options.transport ?? 'inline') === 'inline' ? guessed : new URL('../games/guessed.ts', import.meta.url),
        options,
      );
    const anyHeld = () => [...dice.some(ACTIONS, 0.4), ...dice.some(RARE_ACTIONS, 0.02)];
    expect(await tryRollbacks({ dice, start, transport, ticks: process.env.CI ? 70 : 130, anyHeld })).toBeGreaterThan(
      0,
    );
  },
);

it.each(sampleInCi(seeds, (seed) => seed <= 4).map((seed) => [seed, transportOf(seed)] as const))(
  'generated game %i comes out of any rollbacks as from a straight run, on %s',
  async (seed, transport) => void (await tryGeneratedRollbacks(seed, transport, process.env.CI ? 40 : 80)),
);
