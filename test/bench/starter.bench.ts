import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { stagecue } from 'stagecue/vite';
import { build, type InlineConfig } from 'vite';
import { launchBrowser } from '../browser/harness.ts';
import { threadsWithPixi } from '../package/built-files.ts';
import { makeCertificate } from '../package/certificate.ts';
import { checkout } from '../package/install.ts';
import { linkStarter } from '../package/link-starter.ts';
import { buildReadmeGame, downloadsOf } from '../package/readme-game.ts';
import { hostStatically, type HostOptions, type StaticHost } from '../package/static-host.ts';
import { gzippedApartFromPixi } from './bytes-by-source.ts';
import { visit } from './first-frame.ts';
import { median, time, type Result } from './measure.ts';

const PLAYER_COLOR = 0x4cc9f0;
const ROUNDS = 11;
const SLOW_ROUNDS = 7;
const LINK = { bitsPerSecond: 10_000_000, roundTripMs: 100 };
const REVALIDATED = { 'Cache-Control': 'max-age=0, must-revalidate' };

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const kB = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`;

async function buildSite(root: string, outDir: string, config: InlineConfig = {}): Promise<string> {
  const options = { outDir, sourcemap: 'hidden' } as const;
  await build({ root, base: './', configFile: false, logLevel: 'error', build: options, ...config });
  return outDir;
}

/** The time to the first frame, and the gzipped size of each file that was downloaded by then. */
async function load(browser: Browser, host: StaticHost) {
  const { navigatedAt, shownAt } = await visit(browser, host.url, PLAYER_COLOR);
  const downloads = host.downloads.splice(0).filter(({ at }) => at <= shownAt);
  return { ms: shownAt - navigatedAt, files: new Map(downloads.map(({ file, gzipped }) => [file, gzipped])) };
}

function apartFromPixi(whose: string, dist: string, files: Iterable<string>, atMost?: number): Result {
  const parts = gzippedApartFromPixi(dist, files);
  const largestFirst = [...parts].sort(([, a], [, b]) => b - a).map(([part, bytes]) => `${part} ${kB(bytes)}`);
  const ratio = sum([...parts.values()]) / 1000;
  return { name: `Gzipped kB of ${whose} apart from Pixi`, detail: largestFirst.join(', '), ratio, atMost };
}

async function pixiLoaders(browser: Browser, dist: string): Promise<Result> {
  const [host, page] = await Promise.all([hostStatically(dist), browser.newPage()]);
  await page.goto(host.url);
  await page.waitForTimeout(5000);
  const threads = await threadsWithPixi(page, dist);
  if (!threads.includes('renderer')) throw new Error('The renderer was not seen to load Pixi.');
  const detail = `of the page and ${page.workers().length} workers: ${threads.join(', ')}`;
  await Promise.all([page.close(), host.close()]);
  const ratio = threads.filter((name) => name !== 'renderer').length;
  return { name: 'Threads that load Pixi besides the renderer', detail, ratio, atMost: 0 };
}

/** Loads the sites by turns. The first round is not counted. */
async function race(browser: Browser, dists: string[], rounds: number, headers = {}, options: HostOptions = {}) {
  const hosts = await Promise.all(dists.map((dist) => hostStatically(dist, headers, options)));
  const loads = hosts.map((): Awaited<ReturnType<typeof load>>[] => []);
  try {
    for (let round = 0; round <= rounds; round++) {
      for (const [index, host] of hosts.entries()) loads[index].push(await load(browser, host));
    }
  } finally {
    await Promise.all(hosts.map((host) => host.close()));
  }
  const [ours, phaser] = loads.map(([, ...counted]) => {
    const files = new Map(counted.flatMap((round) => [...round.files]));
    const times = counted.map(({ ms }) => ms);
    const told = `${time(median(times))} (${time(Math.min(...times))} to ${time(Math.max(...times))})`;
    return { files, bytes: sum([...files.values()]), ms: median(times), told };
  });
  return { ours, phaser, times: { detail: `${ours.told} against ${phaser.told}`, ratio: ours.ms / phaser.ms } };
}

export default async function* (): AsyncIterable<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-starter-'));
  const dist = await buildSite(linkStarter(join(folder, 'game')), join(folder, 'ours'), { plugins: [stagecue()] });
  const dists = [dist, await buildSite(join(checkout, 'test/bench/phaser-starter'), join(folder, 'phaser'))];
  const certificate = makeCertificate(folder);
  const browser = await launchBrowser({ args: [certificate.browserArg] });
  try {
    const { ours, phaser, times } = await race(browser, dists, ROUNDS);
    yield {
      name: "Gzipped bytes that the starter downloads up to its first frame, over Phaser's",
      detail: `${kB(ours.bytes)} in ${ours.files.size} files against ${kB(phaser.bytes)} in ${phaser.files.size}`,
      ratio: ours.bytes / phaser.bytes,
      atMost: 1,
    };
    yield apartFromPixi('that', dist, ours.files.keys());
    const readme = await buildReadmeGame(join(folder, 'readme'));
    yield apartFromPixi("the README's game", readme, await downloadsOf(browser, readme), 100);
    yield await pixiLoaders(browser, dist);
    yield {
      name: "Time from navigation to the first frame that shows the player, over Phaser's",
      ...times,
      atMost: 1.2,
    };
    const hosts = [
      ['HTTP/2, with scripts cached for 10 minutes', {}, certificate, 1],
      ['HTTP/1.1, with scripts cached for 10 minutes', {}, undefined, 1],
      ['HTTP/2, with each use of a script revalidated', REVALIDATED, certificate, undefined],
    ] as const;
    for (const [how, headers, certificate, atMost] of hosts) {
      const { times } = await race(browser, dists, SLOW_ROUNDS, headers, { certificate, link: LINK });
      yield { name: `That at 10 Mbit/s and 100 ms, by ${how}`, ...times, atMost };
    }
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
