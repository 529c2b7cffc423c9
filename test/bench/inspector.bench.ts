import assert from 'node:assert/strict';
import type { Engine } from 'stagecue/browser';
import type { Inspector } from 'stagecue/inspector';
import { buildSite, launchBrowser } from '../browser/harness.ts';
import { median, time, type Result } from './measure.ts';

declare const engine: Engine;
declare const attach: () => Inspector;

const TICKS = 120;
const ROUNDS = 15;

export default async function* (): AsyncIterable<Result> {
  const [browser, site] = await Promise.all([launchBrowser(), buildSite('test/bench/inspector-site')]);
  const [bareTab, inspected] = [await browser.newPage(), await browser.newPage()];
  for (const page of [bareTab, inspected]) {
    await page.goto(site.isolatedUrl);
    await page.waitForFunction(() => 'engine' in window);
    await page.evaluate(() => engine.step(1200));
  }
  const hashes = new Set<string>();
  // Every round runs the same ticks.
  const timed = async (page: typeof inspected) => {
    const [ms, hash] = await page.evaluate(async (ticks) => {
      await engine.rewind(1200);
      const start = performance.now();
      await engine.step(ticks);
      return [performance.now() - start, await engine.hash()] as const;
    }, TICKS);
    hashes.add(hash);
    return ms / TICKS;
  };
  const times = { bare: [] as number[], closed: [] as number[], open: [] as number[] };
  const inspector = await inspected.evaluateHandle(() => attach());
  for (let round = 0; round < ROUNDS; round++) {
    for (const [state, action] of [
      ['open', 'open'],
      ['closed', 'close'],
    ] as const) {
      await inspector.evaluate((attached, action) => attached[action](), action);
      // The other page's first run is while this one settles from opening or closing.
      await timed(bareTab);
      if (state === 'closed') times.bare.push(await timed(bareTab));
      times[state].push(await timed(inspected));
    }
  }
  await Promise.all([browser.close(), site.close()]);
  assert.equal(hashes.size, 1);
  const [bare, closed, open] = Object.values(times).map(median);
  const result = (name: string, ms: number, over: number, atMost: number) => ({
    name,
    detail: `${time(ms)} against ${time(over)}`,
    ratio: ms / over,
    atMost,
  });
  yield result('cost of a tick of 10,000 bodies with the inspector closed, over never attached', closed, bare, 1.01);
  yield result('the same with it open, over closed', open, closed, 1.1);
}
