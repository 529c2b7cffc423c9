import { buildSite, launchBrowser } from '../browser/harness.ts';
import type { Times } from '../browser/sites/renderer/bench.ts';
import { mapIn, png, smallMap } from '../src/formats/fixtures.ts';
import { time, type Result } from './measure.ts';

type Report = Record<'pixi' | 'moving' | 'busy' | `${'packed' | 'wide'}${'' | 'Pixi'}` | 'large' | 'small', Times>;

const total = (times: Times) => Object.values(times).reduce((sum, ms) => sum + ms);

function compare(name: string, ours: Times, other: Times, atMost?: number): Result {
  const told = (times: Times) =>
    `${time(total(times))} (${Object.entries(times)
      .map(([step, ms]) => `${step} ${time(ms)}`)
      .join(', ')})`;
  return { name, detail: `${told(ours)} against ${told(other)}`, ratio: total(ours) / total(other), atMost };
}

export default async function* (): AsyncIterable<Result> {
  const site = await buildSite('test/browser/sites/renderer', ['bench.html']);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    // Only an isolated page has a fine clock.
    await page.goto(`${site.isolatedUrl}bench.html`);
    const map = await mapIn({ ...smallMap({ data: [1, 1, 1, 1] }), 'sheet.png': png(64, 64) });
    const { pixi, moving, busy, packed, packedPixi, wide, widePixi, large, small } = await page.evaluate(
      (sent: unknown) => (globalThis as unknown as { bench(map: unknown): Promise<Report> }).bench(sent),
      map as unknown,
    );
    yield compare("CPU time for a frame of 50,000 moving sprites, over that of Pixi's Sprite", moving, pixi, 0.25);
    yield compare('the same with a spawn, a despawn and a write to all of Transform on every tick', busy, pixi);
    yield compare(
      "50,000 animated, y-sorted sprites, 1% replaced in each tick, over Pixi's Sprite",
      packed,
      packedPixi,
      0.25,
    );
    yield compare('the same, tinted and flipped on every tick, with a sixteenth in view', wide, widePixi);
    yield compare('CPU time for a frame of a 1,000 × 1,000 map, over that of its visible 50 × 38', large, small, 1.25);
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
