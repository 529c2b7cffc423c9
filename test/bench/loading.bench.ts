import { setTimeout as sleep } from 'node:timers/promises';
import { deflateSync } from 'node:zlib';
import { buildSite, launchBrowser } from '../browser/harness.ts';
import { flatWave, serveFiles, square, type Files } from '../games/voyage-files.ts';
import { PICTURES } from './loading-site/game.ts';
import type {} from './loading-site/main.ts';
import { time, type Result } from './measure.ts';

const TICK_MS = 1000 / 60;
const SIDE = 1000;

function layer(name: string, gidAt: (x: number, y: number) => number, inside = ''): string {
  const gids = Uint32Array.from({ length: SIDE * SIDE }, (_, cell) => gidAt(cell % SIDE, Math.floor(cell / SIDE)));
  const data = `<data encoding="base64" compression="zlib">${deflateSync(gids).toString('base64')}</data>`;
  return `<layer name="${name}" width="${SIDE}" height="${SIDE}">${inside}${data}</layer>`;
}

function largeScene(): Files {
  const solid = '<properties><property name="solid" type="bool" value="true"/></properties>';
  const picture = square(1024, 0x336699);
  return {
    ...Object.fromEntries(Array.from({ length: PICTURES }, (_, index) => [`${index}.png`, picture])),
    'click.wav': flatWave(0.05, 0.01),
    'theme.wav': flatWave(120, 0.01),
    'lore.json': JSON.stringify(Array.from({ length: 10_000 }, (_, id) => ({ id, text: `Entry ${id} `.repeat(10) }))),
    'world.tmx': `<map orientation="orthogonal" width="${SIDE}" height="${SIDE}" tilewidth="16" tileheight="16">
      <tileset firstgid="1" name="all" tilewidth="16" tileheight="16" tilecount="4096" columns="64"><image source="0.png"/></tileset>
      ${layer('Sky', (x, y) => 1 + ((x * y) % 4096))}
      ${layer('Ground', (x, y) => Number(y % 20 === 0 && x % 50 < 30), solid)}
    </map>`,
  };
}

export default async function* (): AsyncIterable<Result> {
  const [site, server] = await Promise.all([buildSite('test/bench/loading-site'), serveFiles(largeScene())]);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(site.isolatedUrl);
    await page.evaluate((base) => window.loadingBench.start(base), server.assetBase);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const sample = async () => {
      const tick = await page.evaluate(() => window.loadingBench.tick());
      const { metrics } = await session.send('Performance.getMetrics');
      return { tick, ms: 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN) };
    };
    const perFrame = async (when: string, work: () => Promise<unknown>): Promise<Result> => {
      const before = await sample();
      await work();
      const after = await sample();
      const [ms, ticks] = [after.ms - before.ms, after.tick - before.tick];
      const name = `Milliseconds of CPU a frame on the page's thread, ${when}`;
      return { name, detail: `${time(ms)} in ${ticks} ticks`, ratio: ms / ticks, atMost: 1 };
    };
    await sleep(2000);
    yield await perFrame('with ten effects a second', () => sleep(4000));
    let times: number[] = [];
    yield await perFrame('while a large scene loads', async () => {
      times = await page.evaluate(() => window.loadingBench.depart());
    });
    // The clock catches up on a tick that is late. One that is missed puts all later ones behind for good.
    const behind = times.map((at, index) => at - times[0] - index * TICK_MS).slice(0, -1);
    const missed = Math.max(0, Math.round(Math.min(...behind.slice(-6)) / TICK_MS));
    const gaps = times.slice(1).map((at, index) => at - times[index]);
    const landing = gaps.pop() as number;
    yield {
      name: `Ticks missed while a 1,000 × 1,000 map, ${PICTURES} images of 1,024², music and JSON load`,
      detail:
        `${gaps.length} ticks, of which ${gaps.filter((gap) => gap > 2 * TICK_MS).length} came over a tick late; ` +
        `longest gap ${time(Math.max(...gaps))}, and ${time(landing)} over the scene's setup`,
      ratio: missed,
      atMost: 0,
    };
  } finally {
    server.close();
    await Promise.all([browser.close(), site.close()]);
  }
}
