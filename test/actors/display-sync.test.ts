import { describe, expect, it } from 'vitest';
import { Shape } from '../../src/features/shapes/shape.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { virtualDisplay } from './virtual-display.ts';

type Display = Awaited<ReturnType<typeof virtualDisplay>>;
type Frames = ReturnType<Display['pass']>;

async function settled(setup?: Parameters<typeof virtualDisplay>[0]) {
  const display = await virtualDisplay(setup);
  display.pass(2000);
  return display;
}

/** Ticks a second, from the first frame to the last. */
const rateOf = (frames: Frames) =>
  (1000 * (frames.at(-1)!.shown - frames[0].shown)) / (frames.at(-1)!.time - frames[0].time);

/** The most milliseconds by which the step from one frame to the next differs from the time between them. */
function worstStep(frames: Frames): number {
  const tickMs = 1000 / rateOf(frames);
  const errors = frames
    .slice(1)
    .map(({ time, shown }, n) => (shown - frames[n].shown) * tickMs - time + frames[n].time);
  return Math.max(...errors.map(Math.abs));
}

/** On average, from a key at any moment to the first frame that shows all of the tick that took it. */
function keyDelay({ starts }: Display, frames: Frames): number {
  const delays: number[] = [];
  for (let key = frames[0].time; key < frames.at(-1)!.time - 100; key += 7.3) {
    const tick = starts.findIndex((start) => start >= key);
    delays.push(frames.find(({ shown }) => shown > tick - 1e-6)!.time - key);
  }
  return delays.reduce((sum, delay) => sum + delay) / delays.length;
}

describe.each([0.005, 1])('with times rounded to %f ms', (grainMs) => {
  it.each([
    [60, 60, 60],
    [120, 60, 60],
    [144, 60, 60],
    [59.94, 60, 59.94],
    [119.88, 60, 59.94],
    [59, 60, 60],
    [61, 60, 60],
    [75, 60, 60],
    [60, 20, 20],
    [60, 50, 50],
    [59.94, 120, 119.88],
    [60, 100, 100],
    [144, 30, 30],
  ])('a display of %f Hz shows %i ticks a second evenly, as %f', async (hz, tickRate, rate) => {
    const frames = (await settled({ hz, tickRate, grainMs })).pass(10_000);
    expect(Math.abs(frames.length - 10 * hz)).toBeLessThan(2);
    expect(rateOf(frames)).toBeCloseTo(rate, 2);
    expect(worstStep(frames)).toBeLessThan(grainMs < 1 ? 0.4 : 0.6);
  });

  it.each([60, 59.94])('each frame at %f Hz shows the whole of the tick just before it', async (hz) => {
    const display = await settled({ hz, grainMs });
    const frames = display.pass(5000);
    for (const { time, shown } of frames) {
      expect(shown).toBeCloseTo(Math.round(shown), 6);
      expect(time - display.starts[Math.round(shown)]).toBeLessThan(8.5);
    }
  });
});

// A key waits half a tick to be taken. A faster display shows the start of the move sooner, and its end later.
it.each([
  [60, 16],
  [120, 24],
  [144, 33],
])('at %i Hz the whole of a key’s first move shows within %i ms', async (hz, most) => {
  const display = await settled({ hz });
  expect(keyDelay(display, display.pass(3000))).toBeLessThan(most);
});

it('starts ticks earlier while they are slow, and later again afterwards', async () => {
  const display = await settled();
  display.setup.tickMs = [10, 13];
  display.pass(500);
  expect(worstStep(display.pass(3000))).toBeLessThan(0.4);
  display.setup.tickMs = [1, 3];
  display.pass(3000);
  expect(keyDelay(display, display.pass(3000))).toBeLessThan(16);
});

it('interpolates a game that cannot keep up, and is in step again once it can', async () => {
  const display = await settled();
  display.setup.tickMs = [18, 26];
  display.pass(1000);
  expect(new Set(display.pass(2000).map(({ shown }) => shown)).size).toBeGreaterThan(110);
  display.setup.tickMs = [1, 3];
  display.pass(4000);
  const frames = display.pass(3000);
  expect(keyDelay(display, frames)).toBeLessThan(16);
  expect([rateOf(frames), worstStep(frames)]).toEqual([expect.closeTo(60), expect.closeTo(0, 0)]);
});

it('keeps in step when the renderer misses frames', async () => {
  const display = await settled({ skips: 0.15, grainMs: 1 });
  const frames = display.pass(5000);
  expect(worstStep(frames)).toBeLessThan(0.4);
  expect(Math.max(...frames.map(({ time, shown }) => time - display.starts[Math.round(shown)]))).toBeLessThan(8.5);
});

it.each([
  [60, 120],
  [60, 144],
  [144, 60],
  [120, 60],
])('follows a window from a display of %i Hz to one of %i', async (from, to) => {
  const display = await settled({ hz: from });
  display.setup.hz = to;
  display.pass(3000);
  const frames = display.pass(3000);
  expect(Math.abs(frames.length - 3 * to)).toBeLessThan(2);
  expect(worstStep(frames)).toBeLessThan(0.4);
  if (to === 60) expect(keyDelay(display, frames)).toBeLessThan(16);
});

it('keeps the true rate where frames come from a loose timer', async () => {
  const frames = (await settled({ timer: true, grainMs: 1 })).pass(10_000);
  expect(rateOf(frames)).toBeCloseTo(60, 1);
  expect(worstStep(frames)).toBeLessThan(2);
});

it('ends on the last tick at a pause, asks for no more frames, and is in step as soon as it resumes', async () => {
  const display = await settled();
  display.pause();
  expect(display.pass(100).at(-1)!.shown).toBeCloseTo(display.starts.length - 1, 6);
  const requests = display.requests();
  display.pass(5004);
  expect(display.requests()).toBe(requests);
  display.resume();
  const frames = display.pass(500);
  expect(worstStep(frames)).toBeLessThan(0.4);
  expect(keyDelay(display, frames)).toBeLessThan(16);
});

it.each([0.005, 1])('sends and draws next to nothing of a still game, and stays in step, to %f ms', async (grainMs) => {
  const world = worldOf([at(10, 10), Shape({ radius: 5 })]);
  const display = await virtualDisplay({ hz: 59.94, builtIn: true, grainMs }, world);
  display.pass(2000);
  for (const x of [20, 30, 40]) {
    const [lists, requests] = [display.lists(), display.requests()];
    expect(display.pass(30_000 + x)).toEqual([]);
    expect(display.lists() - lists).toBeLessThan(63);
    expect(display.requests() - requests).toBeLessThan(4 * 63);
    const { tick } = world;
    add(world, 0, at(x, 10));
    const leads = display.pass(1000).map(({ time }) => time - display.starts[tick]);
    expect(leads.find((lead) => lead > 0)).toBeLessThan(8.5);
    expect(leads.length).toBeLessThan(6);
  }
});
