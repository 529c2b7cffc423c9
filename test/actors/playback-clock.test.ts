import { expect, it } from 'vitest';
import { PlaybackClock } from '../../actors/renderer/list/playback-clock.ts';

it('plays a list over one tick, and holds at both ends', () => {
  const clock = new PlaybackClock(20);
  expect(clock.progress(0)).toBe(1);
  clock.arrive(0, 100);
  expect([90, 100, 105, 120, 500].map((time) => clock.progress(time))).toEqual([0, 0, 0.25, 1, 1]);
});

it('keeps motion even when lists arrive early and late', () => {
  const clock = new PlaybackClock(16);
  const shown = Array.from({ length: 100 }, (_, tick) => {
    clock.arrive(tick, tick * 16 + [0, 3, -3, 2, -2][tick % 5]);
    return tick + clock.progress(tick * 16 + 8);
  });
  for (let tick = 1; tick < 100; tick++) expect(Math.abs(shown[tick] - shown[tick - 1] - 1)).toBeLessThan(0.03);
});

it('keeps its rhythm across dropped lists, and follows a lasting delay', () => {
  const clock = new PlaybackClock(20);
  clock.arrive(0, 0);
  clock.arrive(3, 65);
  expect(clock.progress(70)).toBeCloseTo(0.475);
  for (let tick = 4; tick <= 100; tick++) clock.arrive(tick, tick * 20 + 5);
  expect(clock.progress(2015)).toBeCloseTo(0.5);
});

it.each([
  ['a pause', 11, 900],
  ['a rewind', 2, 15],
  ['a repeated tick', 10, 5],
  ['a burst of steps', 70, 10],
])('starts afresh after %s', (_, tick, time) => {
  const clock = new PlaybackClock(20);
  clock.arrive(10, 0);
  clock.arrive(tick, time);
  expect(clock.progress(time + 10)).toBe(0.5);
});
