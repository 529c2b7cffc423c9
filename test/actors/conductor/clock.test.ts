import { describe, expect, it } from 'vitest';
import { Clock } from '../../../actors/conductor/tick/clock.ts';

function fakeClock() {
  let now = 0;
  let timer: { at: number; callback: () => void } | undefined;
  const batches: number[] = [];
  const run = (ticks: number) => {
    batches.push(ticks);
    clock.done();
  };
  const clock = new Clock(1000 / 60, run, {
    now: () => now,
    after(delayMs, callback) {
      timer = { at: now + delayMs, callback };
      return () => (timer = undefined);
    },
  });
  /** Lets time pass, with the thread getting to run only every `grainMs`. */
  const pass = (ms: number, grainMs = 1) => {
    for (const end = now + ms; now < end;) {
      now += grainMs;
      if (timer && timer.at <= now) timer.callback();
    }
    return batches.splice(0);
  };
  clock.start();
  return { clock, pass };
}

describe('the clock', () => {
  it('keeps the rate without drift', () => {
    expect(fakeClock().pass(9999)).toEqual(Array(600).fill(1));
  });

  it('catches up when it gets to run less often than it ticks', () => {
    const { pass } = fakeClock();
    pass(330, 33);
    const batches = pass(1000, 33.34);
    expect(batches.reduce((sum, ticks) => sum + ticks)).toBe(60);
    expect(batches).toHaveLength(30);
  });

  it('caps the catching up after a long stall, and forgets the rest', () => {
    const { pass } = fakeClock();
    expect(pass(5000, 5000)).toEqual([5]);
    expect(pass(40)).toEqual([1, 1]);
  });

  it('stands still while hidden or stopped, and has no burst afterwards', () => {
    const { clock, pass } = fakeClock();
    clock.setHidden(true);
    expect(pass(5000)).toEqual([]);
    clock.setHidden(false);
    expect(pass(20)).toEqual([1, 1]);
    clock.stop();
    expect(pass(100)).toEqual([]);
  });
});
