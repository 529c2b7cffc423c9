import { expect, it } from 'vitest';
import { FEATURES } from './features.ts';
import { tryGame } from './trial.ts';

// `npm run test:slow` tries the next eight. STAGECUE_GAMES=500 tries that many.
const GAMES = Number(process.env.STAGECUE_GAMES ?? 8);
const FIRST = process.env.STAGECUE_OTHER_MIXES && !process.env.STAGECUE_GAMES ? 8 : 0;
const TRANSPORTS = ['shared', 'inline', 'inline', 'inline', 'copied', 'inline', 'inline', 'inline'] as const;

/** Half of the games on each transport with workers have actors that move. */
const placementOf = (seed: number) => (seed % 16 === 5 || seed % 16 === 9 ? 'adaptive' : 'own');

const happened = new Set<string>();

it.each(Array.from({ length: GAMES }, (_, n) => [FIRST + n + 1, TRANSPORTS[n % TRANSPORTS.length]] as const))(
  'generated game %i has one hash on %s, through faults, restores and seeks',
  async (seed, transport) => {
    for (const [what, count] of Object.entries(await tryGame(seed, transport, 20, placementOf(seed))))
      if (count > 0) happened.add(what);
  },
);

it('has used every feature in those games, and had workers replaced', () => {
  const expected = [...Object.keys(FEATURES), 'open', 'close', 'switch', 'preload', 'restarts'];
  expect(expected.filter((what) => !happened.has(what))).toEqual([]);
});
