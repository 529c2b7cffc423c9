import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { gzippedApartFromPixi } from '../bench/bytes-by-source.ts';
import { collectErrors, launchBrowser } from '../browser/harness.ts';
import { PIXI, sourcesByThread, sourcesOf } from '../package/built-files.ts';
import { README_GAME, buildReadmeGame, downloadsOf } from '../package/readme-game.ts';
import { filesIn, hostStatically } from '../package/static-host.ts';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-download-')));
let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close().finally(() => rmSync(folder, { recursive: true })));

// Vite would otherwise build for Vitest's own mode.
beforeAll(() => void vi.stubEnv('NODE_ENV', 'production'));
afterAll(() => void vi.unstubAllEnvs());

let readmeBuild: Promise<string> | undefined;
const readmeGame = () => (readmeBuild ??= buildReadmeGame(join(folder, 'readme')));

const gameFile = (path: string) => readFileSync(new URL(`../games/${path}`, import.meta.url), 'utf8');

function featuresIn(dist: string, files: Iterable<string>): string[] {
  const sources = [...files].flatMap((file) => sourcesOf(dist, file));
  return [...new Set(sources.flatMap((source) => /src\/features\/([\w-]+\/[\w-]+)/.exec(source)?.[1] ?? []))].sort();
}

const PARTS = {
  xstate: /node_modules\/xstate\//,
  page: /actors\/(hosts\/browser\/(page|launch|screen|input)|hosts\/workers\/worker-pool|hosts\/controls|audio)\b/,
  conductor: /actors\/conductor\/|src\/core\/(record\/history|world\/world)/,
  renderer: /actors\/renderer\//,
  pixi: PIXI,
  input: /actors\/input\//,
};

// `text/layout` is also the renderer's, which every build has and loads only for styled text.
const OWN_CODE =
  /^(timers|tweens|timing|hierarchy|animation|space)\/|^text\/(?!layout$)|^(cameras\/(camera|follow)|sprites\/sprite|particles\/emitter)$/;

it("keeps the README's game within 100 kB, with no feature that it does not use", async () => {
  const dist = await readmeGame();
  const downloads = await downloadsOf(browser, dist);
  const parts = gzippedApartFromPixi(dist, downloads);
  expect([...parts.values()].reduce((sum, bytes) => sum + bytes)).toBeLessThanOrEqual(100_000);
  expect([...parts.keys()].filter((part) => /^(xstate|immer|actors\/loader)$/.test(part))).toEqual(['xstate']);
  expect(featuresIn(dist, filesIn(dist)).filter((file) => OWN_CODE.test(file))).toEqual([]);
  // Any game may come to open the inspector or a map, so some more is built, and is not downloaded.
  expect(featuresIn(dist, downloads).filter((file) => !file.startsWith('drawing/'))).toEqual([
    'cameras/viewports',
    'motion/advance-axis',
    'motion/velocity',
    'shapes/shape',
    'transform/transform',
  ]);
});

it('brings a feature with its component, and no other', async () => {
  const game = README_GAME.replace('{ Shape,', '{ Shape, Timer,').replace('Velocity(),', 'Velocity(), Timer(),');
  const dist = await buildReadmeGame(join(folder, 'timer'), { 'game.ts': game });
  expect(featuresIn(dist, filesIn(dist)).filter((file) => OWN_CODE.test(file))).toEqual([
    'timers/advance-timers',
    'timers/timer',
    'timing/self-in-payload',
    'timing/ticks',
  ]);
});

async function open(dist: string) {
  const [host, page] = await Promise.all([hostStatically(dist), browser.newPage()]);
  onTestFinished(() => Promise.all([page.close(), host.close()]).then(() => undefined));
  const errors = collectErrors(page);
  await page.goto(host.url);
  return { page, errors };
}

it('loads in each worker only the code of its role', async () => {
  const dist = await readmeGame();
  const { page } = await open(dist);
  const parts = async () =>
    Object.fromEntries(
      (await sourcesByThread(page, dist)).map(({ name, sources }) => [
        name,
        Object.entries(PARTS).flatMap(([part, pattern]) =>
          sources.some((source) => pattern.test(source)) ? part : [],
        ),
      ]),
    );
  await expect.poll(parts, { timeout: 30_000 }).toMatchObject({
    page: ['xstate', 'page'],
    conductor: ['xstate', 'conductor'],
    renderer: ['renderer', 'pixi'],
    input: ['input'],
    'updater:steer': [],
  });
});

const MAIN = `import { play } from 'stagecue/browser';
  import { inspect } from 'stagecue/inspector';
  import game from './game';
  const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  window.engine = await play(game, { parent: document.body, worker, paused: true });
  inspect(window.engine, { open: true });`;

/** The scripts that a built page names. */
function namedBy(dist: string): string[] {
  const pattern = /(?:src|href)="\.\/(\S+\.js)"/g;
  return [...readFileSync(join(dist, 'index.html'), 'utf8').matchAll(pattern)].map(([, file]) => file).sort();
}

it('names in the page just the scripts that the start of the starter loads', async () => {
  const game = readFileSync(new URL('../../tools/starter/coins/src/game.ts', import.meta.url), 'utf8');
  const dist = await buildReadmeGame(join(folder, 'starter'), { 'game.ts': game });
  const named = namedBy(dist);
  const page = join(dist, 'index.html');
  writeFileSync(page, readFileSync(page, 'utf8').replace(/<link rel="prefetch".*/g, ''));
  const loaded = await downloadsOf(browser, dist, 0x4cc9f0);
  expect([...loaded].filter((file) => file.endsWith('.js')).sort()).toEqual(named);
});

it('prefetches no Pixi for a game that lists its renderer', async () => {
  const listing = README_GAME.replace('updaters:', 'actors: [canvasRenderer], updaters:');
  const game = `import { canvasRenderer } from 'stagecue/actors';\n${listing}`;
  const hasPixi = (dist: string) =>
    namedBy(dist).some((file) => sourcesOf(dist, file).some((source) => PIXI.test(source)));
  const dist = await buildReadmeGame(join(folder, 'canvas'), { 'game.ts': game });
  expect([hasPixi(await readmeGame()), hasPixi(dist)]).toEqual([true, false]);
});

it("describes the machines' states only in a build that can show them", async () => {
  const describes = (dist: string) =>
    filesIn(dist).some(
      (file) => file.endsWith('.js') && readFileSync(join(dist, file), 'utf8').includes('One stage runs.'),
    );
  const inspected = await buildReadmeGame(join(folder, 'inspected'), { 'main.ts': MAIN });
  expect([describes(await readmeGame()), describes(inspected)]).toEqual([false, true]);
});

it('runs the step of a built-in that only a lazy module of the game imports', async () => {
  const files = {
    'game.ts': gameFile('lazy-timer/game.ts'),
    'fuse.ts': gameFile('lazy-timer/fuse.ts'),
    'main.ts': MAIN,
  };
  const { page, errors } = await open(await buildReadmeGame(join(folder, 'lazy'), files));
  await page.waitForFunction('window.engine');
  const shapesAfter = (ticks: number) =>
    page.evaluate(`engine.step(${ticks}).then(() => engine.read('Shape')).then((rows) => rows.length)`);
  expect([await shapesAfter(1), await shapesAfter(4), errors]).toEqual([2, 1, []]);
});

it('shows a feature from outside the package in the inspector', async () => {
  const files = {
    'game.ts': gameFile('weather/game.ts'),
    'feature.ts': gameFile('weather/feature.ts'),
    'main.ts': MAIN,
  };
  const { page, errors } = await open(await buildReadmeGame(join(folder, 'weather'), files));
  await page.getByRole('tab', { name: 'Schedule' }).click();
  for (const text of ['step in advance: Wet', 'updaters tally', 'actors clouds', 'assets climate'])
    await page.getByText(text).waitFor();
  if (process.env.STAGECUE_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.STAGECUE_SCREENSHOTS, 'feature.png') });
  expect(errors).toEqual([]);
});
