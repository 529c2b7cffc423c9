// With SMALL_ROUNDS=1 in the environment, it opens each page once.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { stagecue } from 'stagecue/vite';
import { build } from 'vite';
import { launchBrowser } from '../browser/launch-browser.ts';
import { ISOLATED, hostStatically } from '../package/static-host.ts';
import { visit, type Evaluate } from './first-frame.ts';
import { median, time, type Result } from './measure.ts';
import { privateMb } from './private-memory.ts';
import { COLOR, COUNT, GROUPS, nextX, startOf } from './small-site/rules.ts';

const ROOT = fileURLToPath(new URL('./small-site', import.meta.url));
const ROUNDS = Number(process.env.SMALL_ROUNDS) || 5;
/** Compilers are busy, and heaps grow, for this long. */
const SETTLING_MS = 8000;
const TIMED_MS = 4000;
const TARGETS = { own: { memory: 4, cpu: 2, start: 1.5 }, adaptive: { memory: 2, cpu: 1.5, start: 1.2 } };

function expectedXs(ticks: number): number[] {
  return Array.from({ length: COUNT }, (_, n) => {
    let { x } = startOf(n);
    for (let tick = 0; tick < ticks; tick++) x = nextX(x, n % GROUPS);
    return x;
  });
}

/** Of the page's process, which holds all its workers. It is the busiest of the browser's renderer processes. */
async function costOf(browser: Browser, evaluate: Evaluate) {
  const session = await browser.newBrowserCDPSession();
  const processes = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer');
  await setTimeout(SETTLING_MS);
  const [ticksBefore, before] = [await evaluate('window.ticks()'), await processes()];
  await setTimeout(TIMED_MS);
  const [ticksAfter, after] = [await evaluate('window.ticks()'), await processes()];
  const [busiest] = after
    .map(({ id, cpuTime }) => ({ id, seconds: cpuTime - (before.find((each) => each.id === id)?.cpuTime ?? cpuTime) }))
    .sort((a, b) => b.seconds - a.seconds);
  const memory = privateMb(busiest.id);
  const { ticks, xs, workers } = await evaluate('window.finish()');
  assert.deepEqual(xs, expectedXs(ticks));
  await session.detach();
  return { memory, cpu: (1000 * busiest.seconds) / (ticksAfter - ticksBefore), workers: workers as number };
}

async function open(browser: Browser, url: string) {
  let cost!: Awaited<ReturnType<typeof costOf>>;
  const { navigatedAt, shownAt } = await visit(
    browser,
    url,
    COLOR,
    async (page) => void (cost = await costOf(browser, page)),
  );
  return { ...cost, start: shownAt - navigatedAt };
}

export default async function* (): AsyncIterable<Result> {
  const outDir = mkdtempSync(join(tmpdir(), 'stagecue-small-'));
  for (const page of ['stagecue', 'phaser']) {
    const options = { outDir, emptyOutDir: false, rollupOptions: { input: join(ROOT, `${page}.html`) } };
    const plugins = page === 'stagecue' ? [stagecue()] : [];
    await build({ root: ROOT, base: './', configFile: false, logLevel: 'error', plugins, build: options });
  }
  const [host, browser] = [await hostStatically(outDir, ISOLATED), await launchBrowser()];
  try {
    const urls = ['phaser.html', 'stagecue.html#placement=own', 'stagecue.html#placement=adaptive'].map(
      (page) => host.url + page,
    );
    const visits = urls.map((): Awaited<ReturnType<typeof open>>[] => []);
    await visit(browser, urls[0], COLOR);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, url] of urls.entries()) visits[index].push(await open(browser, url));
    }
    const shown = {
      memory: (mb: number) => `${mb.toFixed(1)} MB`,
      cpu: (ms: number) => `${time(ms)} a tick`,
      start: time,
    };
    const titles = { memory: 'Memory', cpu: 'CPU time', start: 'Time to the first frame' };
    for (const [index, placement] of (['own', 'adaptive'] as const).entries()) {
      for (const what of ['memory', 'cpu', 'start'] as const) {
        const [ours, phaser] = [visits[index + 1], visits[0]].map((each) => median(each.map((costs) => costs[what])));
        yield {
          name: `${titles[what]} of a small game under '${placement}', over Phaser's`,
          detail: `${shown[what](ours)} against ${shown[what](phaser)}, with ${visits[index + 1][0].workers} workers`,
          ratio: ours / phaser,
          atMost: TARGETS[placement][what],
        };
      }
    }
  } finally {
    await Promise.all([browser.close(), host.close()]);
    rmSync(outDir, { recursive: true, force: true });
  }
}
