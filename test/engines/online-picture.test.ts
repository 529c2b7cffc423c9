import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { connect } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { serveMatches } from 'stagecue/server';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/harness.ts';
import { flatWave, serveFiles } from '../games/voyage-files.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';
import type {} from './sites/volley/main.ts';

const PATIENTLY = { timeout: 60_000 };
const GAME = new URL('../games/volley.ts', import.meta.url);

let site: BuiltSite;
let files: Awaited<ReturnType<typeof serveFiles>>;
let server: Awaited<ReturnType<typeof serveMatches>>;
beforeAll(async () => {
  files = await serveFiles({ 'tone.wav': flatWave(0.1, 0.5) });
  [site, server] = await Promise.all([
    buildSite('test/engines/sites/volley'),
    serveMatches(GAME, { port: 0, threads: 1, assetBase: files.assetBase }),
  ]);
});
afterAll(() => Promise.all([site?.close(), server?.close(), files?.close()]));

/** What some points of the view show, and whether there are sparks. */
async function probe(tab: Tab) {
  const { data, width } = PNG.sync.read(await tab.screenshot());
  const at = (x: number, y: number) => data.toString('hex', 8 * (y * width + x), 8 * (y * width + x) + 3);
  const sparks = data.includes(Buffer.from('ffff00ff'.repeat(2), 'hex'));
  return { badges: [at(16, 16), at(48, 16)], middle: at(160, 120), above: at(160, 60), sparks };
}

it.each(sampleInCi(ENGINES, (name) => name === 'chromium'))(
  "shows a player's own view, another's walk, and the sparks of a shot that is learnt late, in %s",
  async (engine) => {
    const { assetBase } = files;
    const online = connect({ url: server.url, inputDelay: 0 });
    const [other, tab] = await Promise.all([simulate(GAME, { online, assetBase }), launch(engine)]);
    onTestFinished(async () => void (await Promise.all([tab.close(), other.stop()])));
    const shows = (expected: object) => expect.poll(() => probe(tab), PATIENTLY).toMatchObject(expected);
    await tab.goto(site.isolatedUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'volley' in window), PATIENTLY);
    await tab.evaluate((...given) => window.volley.join(...given), server.url, online.code!, assetBase);
    await shows({ badges: ['101010', '00ff00'], middle: '00ff00', above: 'ff0000', sparks: false });

    other.keyboard.down('ArrowRight');
    await shows({ above: '101010' });
    // Its emitter lives for two ticks. One that a slow page passes over in a snapshot is not shown, so it fires on.
    const fire = () => (other.keyboard.up('Space'), other.keyboard.down('Space'), probe(tab));
    await expect.poll(fire, PATIENTLY).toMatchObject({ middle: '00ff00', sparks: true });
    const folder = process.env.STAGECUE_SCREENSHOTS;
    if (folder) writeFileSync(join(folder, `volley-${engine}.png`), await tab.screenshot());
  },
);
