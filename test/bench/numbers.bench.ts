// With NUMBERS_ROUNDS=1 in the environment, it opens each page once.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { buildSite } from '../browser/build-site.ts';
import { launchBrowser } from '../browser/launch-browser.ts';
import { blocksOf, differingBlocks } from '../engines/picture-difference.ts';
import { BLOCK_FONT } from '../games/block-bitmap-font.ts';
import { median, time, type Result } from './measure.ts';
import { COUNT, VIEW, valueOf, type Contestant } from './numbers-site/rules.ts';

const ROUNDS = Number(process.env.NUMBERS_ROUNDS) || 3;
const KINDS = ['sprites', 'bitmap', 'font', 'outlined', 'strings', 'phaser'] as const;
type Name = (typeof KINDS)[number];

const call = <K extends keyof Contestant>(page: Page, name: K, value = 0) =>
  page.evaluate(async ([name, value]) => (await window.numbers)[name](value), [
    name as keyof Contestant,
    value,
  ] as const) as ReturnType<Contestant[K]>;

async function withPage<T>(browser: Browser, url: string, use: (page: Page) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ viewport: VIEW });
  await page.goto(url);
  return use(page).finally(() => page.close());
}

/** Of the page's process, which holds the updater, the conductor and the renderer. */
async function cpuPerTick(browser: Browser, page: Page, ticks: number): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const cpuMs = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === 'renderer' ? 1000 * cpuTime : 0), 0);
  };
  await call(page, 'step', ticks);
  const [framesBefore, before] = [await call(page, 'framesDrawn'), await cpuMs()];
  await call(page, 'step', ticks);
  const ms = ((await cpuMs()) - before) / ticks;
  const frames = (await call(page, 'framesDrawn')) - framesBefore;
  // Strings are too slow for a frame in each tick, so they cost more than this says.
  if (!page.url().endsWith('strings'))
    assert(frames >= 0.9 * ticks, `${page.url()}: ${frames} frames in ${ticks} ticks.`);
  const { tick, values } = await call(page, 'values');
  assert.deepEqual(
    values,
    Array.from({ length: COUNT }, (_, n) => valueOf(n, tick)),
  );
  await session.detach();
  return ms;
}

async function pictureOf(page: Page): Promise<Float32Array> {
  await call(page, 'step', 5);
  await setTimeout(2000);
  return blocksOf(await page.screenshot(), VIEW.width, VIEW.height);
}

export default async function* (): AsyncIterable<Result> {
  const art = mkdtempSync(join(tmpdir(), 'stagecue-numbers-'));
  for (const [name, file] of Object.entries(BLOCK_FONT)) writeFileSync(join(art, name), file);
  const [site, browser] = [
    await buildSite('test/bench/numbers-site', undefined, undefined, art),
    await launchBrowser(),
  ];
  const urlOf = (name: Name) => `${site.isolatedUrl}${name === 'phaser' ? name : 'stagecue'}.html#${name}`;
  try {
    const ours = await withPage(browser, `${urlOf('bitmap')},drawn`, pictureOf);
    const phasers = await withPage(browser, `${urlOf('phaser')},drawn`, pictureOf);
    assert(differingBlocks(ours, new Float32Array(ours.length)) > 2000, 'Too little was drawn.');
    assert.equal(differingBlocks(ours, phasers), 0, "The picture is not Phaser's.");

    const costs = new Map(KINDS.map((name) => [name, [] as number[]]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of KINDS) {
        const ticks = name === 'strings' ? 60 : 400;
        costs.get(name)!.push(await withPage(browser, urlOf(name), (page) => cpuPerTick(browser, page, ticks)));
      }
    }
    const compare = (name: string, own: Name, other: Name, atMost?: number): Result => {
      const [a, b] = [own, other].map((each) => median(costs.get(each)!));
      return { name, detail: `${time(a)} against ${time(b)}`, ratio: a / b, atMost };
    };
    yield compare(
      'CPU time for a tick and a frame of 2,000 changing numbers in a bitmap font, over that of 2,000 sprites',
      'bitmap',
      'sprites',
      1.5,
    );
    yield compare('the same in an ordinary font', 'font', 'sprites', 1.5);
    yield compare('the same with an outline', 'outlined', 'sprites', 1.5);
    yield compare('the same as strings in `Text`', 'strings', 'sprites');
    yield compare("The numbers in a bitmap font, over Phaser's BitmapText", 'bitmap', 'phaser');
  } finally {
    await Promise.all([site.close(), browser.close()]);
    rmSync(art, { recursive: true, force: true });
  }
}
