// With HORDE_CROWD=2000 in the environment, it only compares the CPU time at that size.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { BREEDS, isBoss } from '../../examples/horde/rules/breeds.ts';
import { VIEW } from '../../examples/horde/theme.ts';
import { buildSite } from '../browser/build-site.ts';
import { launchBrowser } from '../browser/launch-browser.ts';
import type { Census, Contestant } from './horde-site/trial.ts';
import { time, type Result } from './measure.ts';

const ART = fileURLToPath(new URL('../../examples/public/horde', import.meta.url));
const ONLY_CROWD = Number(process.env.HORDE_CROWD) || undefined;
const LEAD_IN_TICKS = 30;

/** Of ticks and of frames alike: 60 a second, less 5%. */
const LEAST_RATE = 57;

type Rig = Awaited<ReturnType<typeof open>>;

const whole = (count: number) => Math.round(count).toLocaleString('en');

async function open(browser: Browser, url: string) {
  const page = await browser.newPage({ viewport: { width: VIEW.width + 40, height: VIEW.height + 40 } });
  const session = await browser.newBrowserCDPSession();
  await page.goto(url);
  const call = <K extends keyof Contestant>(name: K, value = 0) =>
    page.evaluate(async ([name, value]) => (await window.contestant)[name](value), [
      name as keyof Contestant,
      value,
    ] as const) as ReturnType<Contestant[K]>;
  /** The page's process holds all of its workers, and the threads that compile and collect for them. */
  const cpuMs = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === 'renderer' ? 1000 * cpuTime : 0), 0);
  };
  // The code for a large horde and for a small one is compiled before either is timed.
  for (const crowd of ONLY_CROWD ? [ONLY_CROWD] : [14_000, 1000]) {
    await call('start', crowd);
    await call('play', 3000);
  }
  return { call, cpuMs };
}

/** How deep an ordinary enemy is in all its neighbours together, in pixels, on average. */
function overlapOf({ enemies }: Census): number {
  const sorted = enemies.filter(({ breed }) => !isBoss(BREEDS[breed])).sort((a, b) => a.x - b.x);
  const widest = 2 * Math.max(...BREEDS.filter((breed) => !isBoss(breed)).map(({ radius }) => radius));
  let depths = 0;
  sorted.forEach((a, index) => {
    for (let next = index + 1; next < sorted.length && sorted[next].x - a.x < widest; next++) {
      const b = sorted[next];
      depths += Math.max(0, BREEDS[a.breed].radius + BREEDS[b.breed].radius - Math.hypot(a.x - b.x, a.y - b.y));
    }
  });
  return (2 * depths) / sorted.length;
}

async function cost({ call, cpuMs }: Rig, crowd: number) {
  const ticks = crowd > 5000 ? 60 : 180;
  await call('start', crowd);
  await call('step', LEAD_IN_TICKS);
  const [framesBefore, cpuBefore] = [await call('framesDrawn'), await cpuMs()];
  await call('step', ticks);
  const ms = ((await cpuMs()) - cpuBefore) / ticks;
  const frames = (await call('framesDrawn')) - framesBefore;
  assert(frames >= 0.95 * ticks, `Only ${frames} frames were drawn in ${ticks} ticks.`);
  const census = await call('census');
  const [alive, kills, overlap] = [census.enemies.length, census.kills, overlapOf(census)];
  const told = `${time(ms)} (${whole(alive)} alive, ${whole(kills)} slain, ${overlap.toFixed(2)} px of overlap, ${frames} frames)`;
  return { ms, alive, kills, overlap, told };
}

async function compareCost(rigs: Rig[], crowd: number): Promise<Result> {
  const [ours, phaser] = [await cost(rigs[0], crowd), await cost(rigs[1], crowd)];
  const detail = `Phaser ${phaser.told}, Stagecue ${ours.told}`;
  assert(Math.abs(ours.alive / phaser.alive - 1) < 0.1, `The hordes differ in size: ${detail}`);
  assert(ours.kills < 1.5 * phaser.kills && phaser.kills < 1.5 * ours.kills, `The kills differ: ${detail}`);
  assert(ours.overlap < 1.5 * phaser.overlap, `Our enemies are less solid: ${detail}`);
  const title = `CPU time for a tick and a frame of the horde game, ${whole(crowd)} enemies`;
  const bars = { title, times: { Stagecue: ours.ms, Phaser: phaser.ms } };
  return { name: `${title}, Phaser's over ours`, detail, ratio: phaser.ms / ours.ms, bars };
}

/** How many enemies were alive at the end of a spell at 60 Hz, or 0 if it fell behind. */
async function aliveIfHeld({ call }: Rig, crowd: number): Promise<number> {
  await call('start', crowd);
  await call('play', 700);
  // A near miss may be a noisy moment, so it gets a second spell.
  for (let spell = 0; spell < 2; spell++) {
    const [framesBefore, start] = [await call('framesDrawn'), performance.now()];
    const ticks = await call('play', 2000);
    const seconds = (performance.now() - start) / 1000;
    const rate = Math.min(ticks, (await call('framesDrawn')) - framesBefore) / seconds;
    if (rate >= LEAST_RATE) return (await call('census')).enemies.length;
    if (rate < 0.8 * LEAST_RATE) break;
  }
  return 0;
}

/** Halves the range from 250 to 64,000 by ratio, seven times, which leaves 4%. */
async function mostHeld(rig: Rig): Promise<number> {
  let [low, high, held] = [250, 64_000, 0];
  for (let round = 0; round < 7; round++) {
    const crowd = Math.round(Math.sqrt(low * high));
    const alive = await aliveIfHeld(rig, crowd);
    if (alive > 0) [low, held] = [crowd, alive];
    else high = crowd;
  }
  assert(held > 0, 'No crowd was held at 60 Hz. Is something else running?');
  return held;
}

export default async function* (): AsyncIterable<Result> {
  const site = await buildSite('test/bench/horde-site', undefined, undefined, ART);
  const browsers = [await launchBrowser(), await launchBrowser()];
  try {
    const rigs = [
      await open(browsers[0], `${site.isolatedUrl}stagecue.html`),
      await open(browsers[1], `${site.isolatedUrl}phaser.html`),
    ];
    if (ONLY_CROWD) return yield await compareCost(rigs, ONLY_CROWD);
    const [ours, phaser] = [await mostHeld(rigs[0]), await mostHeld(rigs[1])];
    const detail = `${whole(ours)} against ${whole(phaser)}`;
    yield { name: "The most enemies at 60 Hz, over Phaser's", detail, ratio: ours / phaser, atLeast: 10 };
    for (const crowd of [2000, 20_000]) yield await compareCost(rigs, crowd);
  } finally {
    await Promise.all([site.close(), ...browsers.map((browser) => browser.close())]);
  }
}
