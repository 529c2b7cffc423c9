import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { stagecue } from 'stagecue/vite';
import { build, type InlineConfig } from 'vite';
import { writeStarter } from '../../tools/cli/write-starter.ts';
import { launchBrowser } from '../browser/harness.ts';
import { threadsWithPixi } from '../package/built-files.ts';
import { checkout } from '../package/install.ts';
import { buildReadmeGame, downloadsOf } from '../package/readme-game.ts';
import { hostStatically, type StaticHost } from '../package/static-host.ts';
import { gzippedApartFromPixi } from './bytes-by-source.ts';
import { visit } from './first-frame.ts';
import { median, time, type Result } from './measure.ts';

const PLAYER_COLOR = 0x4cc9f0;
const ROUNDS = 11;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const kB = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`;

async function buildAndHost(root: string, outDir: string, config: InlineConfig = {}): Promise<StaticHost> {
  const options = { outDir, sourcemap: 'hidden' } as const;
  await build({ root, base: './', configFile: false, logLevel: 'error', build: options, ...config });
  return hostStatically(outDir);
}

function makeStarter(game: string): string {
  mkdirSync(game);
  writeStarter(game, checkout);
  mkdirSync(join(game, 'node_modules'));
  symlinkSync(checkout, join(game, 'node_modules/stagecue'), 'junction');
  return game;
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

async function pixiFetchers(browser: Browser, host: StaticHost, dist: string): Promise<Result> {
  const page = await browser.newPage();
  await page.goto(host.url);
  await page.waitForTimeout(5000);
  const threads = await threadsWithPixi(page, dist);
  if (!threads.includes('renderer')) throw new Error('The renderer was not seen to fetch Pixi.');
  const detail = `of the page and ${page.workers().length} workers: ${threads.join(', ')}`;
  const ratio = threads.filter((name) => name !== 'renderer').length;
  return { name: 'Threads that fetch Pixi besides the renderer', detail, ratio, atMost: 0 };
}

export default async function* (): AsyncIterable<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-starter-'));
  const dist = join(folder, 'ours');
  const hosts = [
    await buildAndHost(makeStarter(join(folder, 'game')), dist, { plugins: [stagecue()] }),
    await buildAndHost(join(checkout, 'test/bench/phaser-starter'), join(folder, 'phaser')),
  ];
  const browser = await launchBrowser();
  try {
    const loads = hosts.map((): Awaited<ReturnType<typeof load>>[] => []);
    for (let round = -1; round < ROUNDS; round++) {
      for (const [index, host] of hosts.entries()) {
        const loaded = await load(browser, host);
        if (round >= 0) loads[index].push(loaded);
      }
    }
    const [ours, phaser] = loads.map((rounds) => {
      const files = new Map(rounds.flatMap((round) => [...round.files]));
      const times = rounds.map(({ ms }) => ms);
      const told = `${time(median(times))} (${time(Math.min(...times))} to ${time(Math.max(...times))})`;
      return { files, bytes: sum([...files.values()]), ms: median(times), told };
    });
    yield {
      name: "Gzipped bytes that the starter downloads up to its first frame, over Phaser's",
      detail: `${kB(ours.bytes)} in ${ours.files.size} files against ${kB(phaser.bytes)} in ${phaser.files.size}`,
      ratio: ours.bytes / phaser.bytes,
      atMost: 1,
    };
    yield apartFromPixi('that', dist, ours.files.keys());
    const readme = await buildReadmeGame(join(folder, 'readme'));
    yield apartFromPixi("the README's game", readme, await downloadsOf(browser, readme), 100);
    yield {
      name: "Time from navigation to the first frame that shows the player, over Phaser's",
      detail: `${ours.told} against ${phaser.told}`,
      ratio: ours.ms / phaser.ms,
      atMost: 1.5,
    };
    yield await pixiFetchers(browser, hosts[0], dist);
  } finally {
    await Promise.all([browser.close(), ...hosts.map((host) => host.close())]);
    rmSync(folder, { recursive: true, force: true });
  }
}
