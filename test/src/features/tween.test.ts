import { SELF, Transform, Tween, bool, component, event, f64, u8, updater } from 'stagecue';
import { sequence, together, tween, wait, type Timeline, type UpdaterContext } from 'stagecue';
import { expect, it } from 'vitest';
import { EASINGS } from '../../../src/features/tweens/easings.ts';
import { gameOf, start } from '../../games/run.ts';

const Dial = component('Dial', { a: f64(), b: f64(), level: u8(), lit: bool() });
const Done = event<number>('Done');
const ticks = (count: number) => count / 60;

async function watch(play: Timeline, count: number, meddle?: (context: UpdaterContext) => void) {
  const seen = { a: [] as number[], b: [] as number[], level: [] as number[], done: [] as number[][] };
  const look = updater('look', {
    stage: 'late',
    uses: { dial: Dial, done: Done },
    run({ dial, done }, context) {
      for (const field of ['a', 'b', 'level'] as const) seen[field].push(dial[field][0]);
      for (const entity of done) seen.done.push([context.tick, entity]);
      meddle?.(context);
    },
  });
  const game = gameOf([look], ({ spawn }) => void spawn(Dial(), Tween({ play })));
  const sim = await start(game, { transport: 'inline' });
  await sim.step(count);
  return { sim, ...seen };
}

it('follows a plain loop, ends exactly, tells so once and is removed', async () => {
  const play = tween(Dial, { from: { a: 0.7 }, to: { a: 0.1 }, seconds: 0.5, ease: 'sineIn', event: Done(SELF) });
  const { sim, a, done } = await watch(play, 33);
  for (let n = 1; n <= 30; n++) expect(a[n - 1]).toBeCloseTo(0.7 - 0.6 * (1 - Math.cos((n * Math.PI) / 60)), 12);
  expect(a[29]).toBe(0.1);
  expect(done).toEqual([[29, 0]]);
  expect(await sim.read(Tween)).toEqual([]);
});

it('waits, then goes there and back as often as asked', async () => {
  const { a } = await watch(
    tween(Dial, { to: { a: 4 }, seconds: ticks(2), delay: ticks(2), yoyo: true, repeat: 1 }),
    11,
  );
  expect(a).toEqual([0, 0, 2, 4, 2, 0, 2, 4, 2, 0, 0]);
});

it('starts each part of a sequence where the last left off, on every round', async () => {
  const both = together([tween(Dial, { by: { a: 2 }, seconds: ticks(2) }), tween(Dial, { by: { b: 5 }, seconds: 0 })]);
  const play = sequence([both, wait(ticks(1)), tween(Dial, { by: { a: 10 }, seconds: 0 })], {
    repeat: 1,
    event: Done(7),
  });
  const { a, b, done } = await watch(play, 9);
  expect(a).toEqual([1, 2, 2, 12, 13, 14, 14, 24, 24]);
  expect(b).toEqual([5, 5, 5, 5, 10, 10, 10, 10, 10]);
  expect(done).toEqual([[7, 7]]);
});

it('holds an integer field in its range when the easing overshoots', async () => {
  const { level } = await watch(tween(Dial, { to: { level: 255 }, seconds: ticks(10), ease: 'backOut' }), 10);
  expect(level.slice(4)).toEqual([255, 255, 255, 255, 255, 255]);
});

it('is cancelled by removal, while one on another entity goes on until its target is gone', async () => {
  const play = tween(Dial, { to: { a: 8 }, seconds: ticks(8), event: Done(0) });
  const { sim, a, b, done } = await watch(play, 10, ({ tick, spawn, remove, despawn }) => {
    const other = tween(Dial, { to: { b: 64 }, seconds: ticks(64), event: Done(1) });
    if (tick === 0) spawn(Tween({ target: 0, play: other, despawn: true }));
    if (tick === 1) remove(0, Tween);
    if (tick === 8) despawn(0);
  });
  expect([a[8], b[8], done]).toEqual([2, 8, []]);
  expect(await sim.read(Tween)).toEqual([]);
});

it('has easings that run from 0 to 1 without a jump', () => {
  for (const [name, curve] of EASINGS) {
    expect(curve(0), name).toBeCloseTo(0, 9);
    expect(curve(1), name).toBeCloseTo(1, 9);
    const steps = Array.from({ length: 1000 }, (_, n) => Math.abs(curve((n + 1) / 1000) - curve(n / 1000)));
    expect(Math.max(...steps), name).toBeLessThan(0.05);
  }
});

it('refuses mistakes in its types, and again when it runs', () => {
  // @ts-expect-error A misspelt field.
  expect(() => tween(Transform, { to: { rotaton: 1 }, seconds: 1 })).toThrow('Did you mean "rotation"?');
  // @ts-expect-error Not a number field.
  expect(() => tween(Dial, { to: { lit: 1 }, seconds: 1 })).toThrow('no number field "lit"');
  // @ts-expect-error A misspelt easing.
  expect(() => tween(Dial, { to: { a: 1 }, seconds: 1, ease: 'quadout' })).toThrow('Did you mean "quadOut"?');
  expect(() => tween(Dial, { from: { a: 1 }, seconds: 1 })).toThrow('needs one end');
  expect(() => tween(Dial, { to: { a: 1 }, seconds: -1 })).toThrow('`seconds` of tween() is -1');
  expect(() => sequence([together([wait(1)], { repeat: Infinity }), wait(1)])).toThrow('repeats for ever');
});
