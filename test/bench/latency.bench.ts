import assert from 'node:assert/strict';
import { setTimeout as wait } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { buildSite } from '../browser/build-site.ts';
import { launchBrowser } from '../browser/launch-browser.ts';
import type { Sighting } from './latency-site/probe.ts';
import { MARKER, MARKER_STEP, VIEW, type Mode } from './latency-site/scene.ts';
import { median, time, type Result } from './measure.ts';

const FRAME_MS = 1000 / 60;
const PRESSES = 40;
const WARM_UP_MS = 3000;
const CPU_MS = 3000;

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

async function setMode(page: Page, mode: Mode): Promise<void> {
  await page.evaluate(async (mode) => void (await (await window.setMode)(mode)), mode);
  await wait(700);
}

/** The share of frames in which the marker has not gone on by just one tick's move. */
function unevenShare(sightings: Sighting[]): number {
  const clear = (at: number) => at > 0 && at < VIEW.width - 2 * MARKER.width;
  const steps = sightings.slice(1).flatMap(({ marker }, index) => {
    const before = sightings[index].marker;
    return clear(before) && clear(marker) ? marker - before : [];
  });
  return steps.filter((step) => step !== MARKER_STEP).length / steps.length;
}

async function pressKeys(page: Page) {
  const stop = await page.evaluateHandle(() => window.watch());
  for (let press = 0; press < PRESSES; press++) {
    // The presses are spread over the phases of a frame.
    await wait(80 + ((press * 0.618) % 1) * FRAME_MS);
    await page.keyboard.down('KeyD');
    await wait(80);
    await page.keyboard.up('KeyD');
  }
  const { presses, sightings } = await stop.evaluate((stop) => stop());
  const arrivals = sightings.filter(({ moved }, index) => moved && !sightings[index - 1]?.moved);
  const delays = presses.flatMap((at, index) => {
    const arrival = arrivals.find(({ time }) => time > at && time < (presses[index + 1] ?? Infinity));
    return arrival ? arrival.time - at : [];
  });
  assert(delays.length >= 0.9 * PRESSES, `Only ${delays.length} of ${PRESSES} presses were seen.`);
  return { delay: median(delays), sightings };
}

/** The share of a core that the page's process takes, with all of its workers. */
async function cpuShare(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const cpuMs = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === 'renderer' ? 1000 * cpuTime : 0), 0);
  };
  const [before, start] = [await cpuMs(), performance.now()];
  await wait(CPU_MS);
  return ((await cpuMs()) - before) / (performance.now() - start);
}

/** One page at a time, since a running game would slow the other. */
async function measure(url: string, modes: Mode[]) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 2 * VIEW.width, height: 2 * VIEW.height } });
    await page.goto(url);
    await setMode(page, 'moving');
    await wait(WARM_UP_MS);
    const { delay, sightings } = await pressKeys(page);
    const cpu: number[] = [];
    for (const mode of modes) cpu.push(await setMode(page, mode).then(() => cpuShare(browser)));
    return { delay, cpu, told: `${time(delay)} (${percent(unevenShare(sightings))} of frames uneven)` };
  } finally {
    await browser.close();
  }
}

export default async function* (): AsyncIterable<Result> {
  const site = await buildSite('test/bench/latency-site');
  try {
    const modes: Mode[] = ['moving', 'still', 'paused'];
    const ours = await measure(`${site.isolatedUrl}stagecue.html`, modes);
    const arcade = await measure(`${site.isolatedUrl}phaser.html`, modes);
    const byPlace = await measure(`${site.isolatedUrl}phaser.html?place`, []);
    yield {
      name: "From a key to the frame that shows a whole tick's move, over Phaser's with a velocity",
      detail: `Stagecue ${ours.told}, Phaser ${arcade.told}`,
      ratio: ours.delay / arcade.delay,
      atMost: 1.1,
    };
    const name = "The same over Phaser's where the game sets the place itself";
    yield { name, detail: `Phaser ${byPlace.told}`, ratio: ours.delay / byPlace.delay };
    for (const [index, mode] of modes.entries()) {
      const detail = `${percent(ours.cpu[index])} of a core against ${percent(arcade.cpu[index])}`;
      yield { name: `CPU of a ${mode} game, over Phaser's`, detail, ratio: ours.cpu[index] / arcade.cpu[index] };
    }
  } finally {
    await site.close();
  }
}
