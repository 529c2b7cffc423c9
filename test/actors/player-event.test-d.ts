import { playerEvent, updater } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { expectTypeOf } from 'vitest';

const Play = playerEvent('Play', { card: 'integer', suit: { oneOf: ['a', 'b'] }, path: { listOf: 'string' } });
const Pass = playerEvent('Pass');

Pass();
Play({ card: 1, suit: 'a', path: [] });
Play({ card: 1, suit: 'a', path: [], player: 2 });
// @ts-expect-error It is not one of the suits.
Play({ card: 1, suit: 'c', path: [] });
// @ts-expect-error It has fields.
Play();

updater('hear', {
  uses: { plays: Play },
  run({ plays }) {
    for (const { card, suit, player } of plays) {
      expectTypeOf([card, player]).toEqualTypeOf<number[]>();
      expectTypeOf(suit).toEqualTypeOf<'a' | 'b'>();
    }
  },
});

declare const sim: Simulation;
sim.on(Pass, ({ player }) => void expectTypeOf(player).toEqualTypeOf<number>());
