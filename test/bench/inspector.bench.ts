import assert from 'node:assert/strict';
import type { Engine } from 'stagecue/browser';
import type { Inspector } from 'stagecue/inspector';
import { buildSite, launchBrowser } from '../browser/harness.ts';
import { median, time, type Result } from './measure.ts';

declare const engine: Engine;
declare const attach: () => Inspector;

const TICKS = 120;
const ROUNDS = 41;

export default async function* (): AsyncIterable<Result> {
  const [browser, site] = await Promise.all([launchBrowser(), buildSite('test/bench/inspector-site')]);
  const page = await browser.newPage();
  await page.goto(site.isolatedUrl);
  await page.waitForFunction(() => 'engine' in window);
  await page.evaluate(() => engine.step(1200));
  const hashes = new Set<string>();
  // Every round runs the same ticks.
  const timed = async () => {
    const [ms, hash] = await page.evaluate(async (ticks) => {
      await engine.rewind(1200);
      await engine.step(ticks / 2);
      const start = performance.now();
      await engine.step(ticks);
      return [performance.now() - start, await engine.hash()] as const;
    }, TICKS);
    hashes.add(hash);
    return ms / TICKS;
  };
  const paired = async (first: () => Promise<number>, second: () => Promise<number>) => {
    const pairs: number[][] = [];
    for (let round = 0; round < ROUNDS; round++) pairs.push([await first(), await second()]);
    const [over, ms] = [0, 1].map((index) => median(pairs.map((pair) => pair[index])));
    return { detail: `${time(ms)} against ${time(over)}`, ratio: median(pairs.map(([a, b]) => b / a)) };
  };
  // Two pages differ by far more than 1%, and an inspector cannot be detached, so each pair adds one to the same page.
  const attached = () => page.evaluate(() => void attach()).then(timed);
  yield { name: 'noise: cost of a tick of 10,000 bodies over that of the same again', ...(await paired(timed, timed)) };
  yield {
    name: 'the same after attaching one more closed inspector, over before',
    ...(await paired(timed, attached)),
    atMost: 1.01,
  };
  const inspector = await page.evaluateHandle(() => attach());
  const when = (action: 'open' | 'close') => () =>
    inspector.evaluate((held, action) => held[action](), action).then(timed);
  yield { name: 'the same with it open, over closed', ...(await paired(when('close'), when('open'))), atMost: 1.1 };
  await Promise.all([browser.close(), site.close()]);
  assert.equal(hashes.size, 1);
}
