import { afterEach, describe, expect, it, vi } from 'vitest';
import { PlacedActor } from '../../../actors/conductor/placement/placed-actor.ts';
import { WINDOW } from '../../../actors/conductor/placement/work-meter.ts';

const HEAVY_MS = 1;

afterEach(() => vi.restoreAllMocks());

/** Runs an actor on a virtual clock, and gives its state after each measurement. Workers start at once. */
function statesOf(
  ranges: number,
  measurements: number,
  workMs: (measurement: number, tick: number) => number,
  speedUp = 1,
) {
  const actor = new PlacedActor(Array.from({ length: ranges }, (_, range) => `range ${range}`));
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  return Array.from({ length: measurements }, (_, measurement) => {
    for (let tick = 0; tick < WINDOW; tick++) {
      const ms = workMs(measurement, tick);
      actor.meter.cued([0, 0, 100]);
      now += actor.state.ranges === 'split' ? ms / speedUp : ms;
      actor.meter.answered(ms);
      actor.meter.tickEnded();
    }
    actor.measure(HEAVY_MS, true);
    actor.send({ type: 'started' });
    return actor.state.ranges === 'split' ? 'split' : actor.state.worker;
  });
}

const movesIn = (states: string[]) => states.filter((state, n) => state !== (states[n - 1] ?? 'sharing')).length;

describe('a placed actor', () => {
  it('stays with the others through long pauses in a few ticks, and through one heavy spell', () => {
    expect(movesIn(statesOf(1, 20, (_, tick) => (tick % 5 === 0 ? 50 : 0.1)))).toBe(0);
    expect(movesIn(statesOf(1, 20, (measurement) => (measurement % 2 === 0 ? 50 : 0.1)))).toBe(0);
  });

  it('moves once if its work hovers about the threshold', () => {
    expect(movesIn(statesOf(1, 200, (measurement) => (measurement % 30 < 3 ? 1.1 : 0.9)))).toBe(1);
  });

  it('stops moving if its work comes and goes', () => {
    const states = statesOf(1, 300, (measurement) => (measurement % 30 < 5 ? 5 : 0));
    expect([movesIn(states), states.at(-1)]).toEqual([5, 'alone']);
  });

  it('stays split while that is quicker, and goes back to the others when its work ends', () => {
    const states = statesOf(2, 80, (measurement) => (measurement < 50 ? 10 : 0), 1.8);
    expect(states.filter((state, n) => state !== states[n - 1])).toEqual([
      'sharing',
      'alone',
      'split',
      'alone',
      'sharing',
    ]);
    expect(states[49]).toBe('split');
  });

  it('tries a split that does not pay ever more seldom', () => {
    const states = statesOf(2, 200, () => 10, 1);
    const tries = states.flatMap((state, n) => (state === 'split' && states[n - 1] !== 'split' ? n : []));
    expect(tries).toEqual([3, 15, 37, 79, 161]);
  });
});
