import { updater } from 'stagecue';
import { statechart } from 'stagecue/machines';
import { expectTypeOf, it } from 'vitest';
import { setup } from 'xstate';
import { Day, Sentry } from '../games/statecharts.ts';

it('takes states, events, context and input from the machine', () => {
  updater('typed', {
    each: { sentry: Sentry },
    uses: { day: Day, shots: Sentry.emitted },
    run({ sentry, day, shots }) {
      expectTypeOf(sentry.context[0].shots).toEqualTypeOf<number>();
      expectTypeOf(day.value).toEqualTypeOf<'day' | 'night'>();
      expectTypeOf(shots[0].event.type).toEqualTypeOf<'fired'>();
      Sentry.isIn(sentry, 0, 'awake');
      // @ts-expect-error There is no such state.
      Sentry.isIn(sentry, 0, 'awake.dozing');
      // @ts-expect-error The distance is missing.
      Sentry.send(0, { type: 'spot' });
      // @ts-expect-error The pace is a number.
      Sentry.from({ pace: 'slow' });
    },
  });
  const needy = setup({ types: { input: {} as { pace: number } } }).createMachine({});
  // @ts-expect-error The input is missing.
  statechart('Needy', needy);
});
