import assert from 'node:assert/strict';
import { buildSite } from '../browser/build-site.ts';
import { ENGINES, launch } from '../engines/browsers/index.ts';
import type {} from './tick-site/main.ts';
import { race, time, type Result } from './measure.ts';

const TICKS = 1000;

export default async function* (): AsyncIterable<Result> {
  const site = await buildSite('test/bench/tick-site');
  const tabs = await Promise.all(ENGINES.map((name) => launch(name, { likeSafari: true })));
  try {
    for (const [transport, url] of Object.entries({ shared: site.isolatedUrl, copied: site.plainUrl })) {
      for (const tab of tabs) {
        await tab.goto(url);
        assert.equal(await tab.evaluate(async () => (await window.started).transport), transport);
      }
      const step = (ticks: number) => window.started.then((engine) => engine.step(ticks));
      const times = await race(
        tabs.map((tab) => () => tab.evaluate(step, TICKS)),
        { rounds: 11 },
      );
      const hashes = await Promise.all(
        tabs.map((tab) => tab.evaluate(() => window.started.then((engine) => engine.hash()))),
      );
      assert.equal(new Set(hashes).size, 1);
      const detail = ENGINES.map((name, index) => `${name} ${time(times[index] / TICKS)}`).join(', ');
      const name = `a tick of 4 trivial updaters on ${transport}, in WebKit over Chromium`;
      yield { name, detail, ratio: times[2] / times[0], atMost: 2 };
    }
  } finally {
    await Promise.all([site.close(), ...tabs.map((tab) => tab.close())]);
  }
}
