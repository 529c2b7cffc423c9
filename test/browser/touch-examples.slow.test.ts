import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { writeStarter } from '../../tools/cli/write-starter.ts';
import { sampleInCi } from '../engines/sample.ts';
import { examplesUrl } from './examples-site.ts';
import { buildSite, launchBrowser } from './harness.ts';
import { LANDSCAPE, PORTRAIT, openPhone, soon, type Phone } from './touch-screen.ts';

declare const engine: Engine;

const { STAGECUE_SCREENSHOTS } = process.env;

let browser: Browser;
let phone: Phone;

// Each engine is paused and stepped, so that no result depends on the machine's speed.
beforeAll(async () => {
  browser = await launchBrowser({ webgl: Boolean(STAGECUE_SCREENSHOTS) });
  phone = await openPhone(browser, LANDSCAPE, STAGECUE_SCREENSHOTS ? 3 : 1);
});
afterEach(async ({ task }) => {
  await phone.cancel();
  for (const size of [PORTRAIT, LANDSCAPE]) {
    await phone.page.setViewportSize(size);
    const overflow = await phone.page.evaluate(() => document.documentElement.scrollWidth);
    expect(overflow).toBe(size.width);
    if (!STAGECUE_SCREENSHOTS) continue;
    await phone.page.screenshot();
    await phone.page.evaluate(() => ('engine' in window ? engine.step(2) : undefined));
    await phone.page.screenshot();
    await phone.page.screenshot({ path: `${STAGECUE_SCREENSHOTS}/${task.name.split(':')[0]}-phone-${size.width}.png` });
  }
  expect(phone.errors.splice(0)).toEqual([]);
});
afterAll(() => browser.close());

function plays(title: string, test: () => Promise<void>): void {
  for (const tried of sampleInCi([title], () => /^(arena|platformer|tabletop):/.test(title))) it(tried, test);
}

const step = (ticks = 3) => phone.page.evaluate((count) => engine.step(count), ticks);
const read = (name: string) => phone.page.evaluate((each) => engine.read<any>(each), name);
const status = () => phone.page.evaluate(() => engine.status());
const tapPicture = async (x = 0, y = 0) => phone.tap(await phone.at('#stage > div > canvas', x, y)).then(() => step());
const tapControl = async (name: string) => phone.tap(await phone.control(name)).then(() => step());

const hasLoadedControls = () =>
  phone.page.evaluate(async () => {
    const urls = performance.getEntriesByType('resource').flatMap(({ name }) => (name.endsWith('.js') ? name : []));
    return (await Promise.all(urls.map(async (url) => (await fetch(url)).text())))
      .join('')
      .includes('stagecue-touch-knob');
  });

async function open(example: string) {
  await phone.page.goto(`${examplesUrl()}${example}/?paused&seed=1&transport=inline`);
  await phone.page.waitForFunction(() => 'engine' in window);
  await step();
}

/** Loads go on in real time while a page's engine is stepped. */
const reach = (scene: string) => soon(async () => (await step(), (await status()).scene)).toBe(scene);

async function xOf(component: string, row = 0): Promise<number> {
  const { entity } = (await read(component))[row];
  return (await read('Transform')).find((each: { entity: number }) => each.entity === entity).x;
}

/** How far an entity goes to the right while a control is held towards `x`. */
async function travel(component: string, control: string, x = 0.9, row = 0): Promise<number> {
  const before = await xOf(component, row);
  await phone.touch(await phone.control(control, x));
  await step(20);
  await phone.lift();
  return (await xOf(component, row)) - before;
}

async function tapButton(selector: string, notice: RegExp) {
  await phone.tap(await phone.at(selector));
  await soon(() => phone.page.textContent('#notice')).toMatch(notice);
}

plays('arena: starts, flies and fires', async () => {
  await open('arena');
  await tapPicture();
  await reach('fight');
  await phone.touch(await phone.control('fire', 0, -0.9), 1);
  expect(await travel('Ship', 'move')).toBeGreaterThan(30);
  expect((await read('Bullet')).length).toBeGreaterThan(0);
});

plays('faults: plays on after a tap has harmed a worker', async () => {
  await phone.page.goto(`${examplesUrl()}faults/?paused&seed=1`);
  await phone.page.waitForFunction(() => 'engine' in window);
  await tapPicture();
  await reach('fight');
  await phone.tap(await phone.at('#actors [aria-label="break input"]'));
  await soon(async () => (await step(1), (await status()).restarts)).toBe(1);
  expect(await travel('Ship', 'move')).toBeGreaterThan(30);
});

plays('boxes: drops a box and a round body, and starts again', async () => {
  await open('boxes');
  const count = async () => (await read('Loose')).length;
  const first = await count();
  await tapPicture(0, -0.8);
  await phone.touch(await phone.control('round'));
  await tapPicture(0.2, -0.8);
  expect(await count()).toBe(first + 2);
  const dropped = (await read('Loose')).slice(-2).map(({ entity }: { entity: number }) => entity);
  const shapes = (await read('Shape')).filter(({ entity }: { entity: number }) => dropped.includes(entity));
  expect(shapes.map(({ radius }: { radius: number }) => radius > 0)).toEqual([false, true]);
  await tapControl('reset');
  expect(await count()).toBe(first);
});

plays('breakout: serves and steers, and has loaded no code for controls, which it lacks', async () => {
  await open('breakout');
  const before = await xOf('Paddle');
  for (const x of [0, 0.3]) await phone.touch(await phone.at('#stage canvas', x, 0.8)).then(() => step());
  expect(await xOf('Paddle')).toBeGreaterThan(before + 100);
  expect(await read('Body')).toHaveLength(1);
  expect(await hasLoadedControls()).toBe(false);
});

plays('dig: starts, runs, digs and saves', async () => {
  await open('dig');
  await tapPicture();
  expect(await travel('Miner', 'move')).toBeGreaterThan(8);
  await step(20);
  const { blocks } = await read('Trip');
  await phone.touch(await phone.control('move', 0, 0.9));
  await phone.touch(await phone.control('dig'), 1);
  await soon(async () => (await step(40), (await read('Trip')).blocks)).toBeGreaterThan(blocks);
  await phone.cancel();
  await tapButton('#save', /^Saved/);
  expect((await read('ViewArea')).width).toBeGreaterThan(416);
});

plays('horde: starts, pauses, goes on and walks', async () => {
  await open('horde');
  await tapPicture();
  await reach('night');
  await tapControl('pause');
  expect((await status()).overlays).toEqual(['paused']);
  await tapPicture();
  expect(await travel('Hero', 'walk')).toBeGreaterThan(10);
});

plays('platformer: starts, runs, saves, pauses, quits and starts again', async () => {
  await open('platformer');
  await tapPicture();
  await reach('meadow');
  await tapControl('pause');
  await tapControl('quit');
  await reach('title');
  await tapPicture();
  await reach('meadow');
  expect(await travel('Hero', 'right', 0)).toBeGreaterThan(10);
  await tapButton('#save', /^Saved/);
});

plays('split-screen: moves two players', async () => {
  await open('split-screen');
  expect(await travel('Racer', 'steer')).toBeGreaterThan(10);
  expect(await travel('Racer', 'steer@1', -0.9, 1)).toBeLessThan(-10);
  expect(await read('Round')).toMatchObject({ phase: 'racing' });
});

plays('swarm: reverses', async () => {
  await open('swarm');
  expect(await hasLoadedControls()).toBe(true);
  const speed = () => phone.page.evaluate(async () => (await engine.read<any>('Velocity'))[0].x);
  const before = await speed();
  await tapControl('reverse');
  expect(await speed()).toBe(-before);
});

plays('tabletop: drags a token, and undoes that', async () => {
  await open('tabletop');
  const [{ entity, row }] = await read('Token');
  const place = (await read('Transform')).find((each: { entity: number }) => each.entity === entity);
  const { width, height } = await read('ViewArea');
  const at = (down: number) => phone.at('#stage canvas', (2 * place.x) / width, (2 * (place.y - 20 + down)) / height);
  for (const down of [0, 30, 64]) await phone.touch(await at(down)).then(() => step());
  await phone.lift().then(() => step());
  expect((await read('Token'))[0].row).toBe(row + 1);
  await tapControl('undo');
  expect((await read('Token'))[0].row).toBe(row);
});

plays('gallery: opens an example', async () => {
  await phone.page.goto(examplesUrl());
  await phone.tap(await phone.at('.hero .primary'));
  await phone.page.waitForURL(/arena/);
  await phone.page.waitForFunction(() => 'engine' in window);
  await phone.page.goto(examplesUrl());
});

plays('starter: steers', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-starter-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeStarter(folder, process.cwd());
  const site = await buildSite(folder);
  onTestFinished(() => site.close());
  await phone.page.goto(site.isolatedUrl);
  // The starter gives the page no engine, so its player is seen to leave the place where it starts.
  const [x, y] = await phone.at('body > div', (-100 * 0.65) / 422, 0);
  const isPlayerThere = async () => {
    const { data } = PNG.sync.read(
      await phone.page.screenshot({ clip: { x: Math.round(x), y: Math.round(y), width: 1, height: 1 } }),
    );
    return data.toString('hex', 0, 3) === '4cc9f0';
  };
  await soon(isPlayerThere).toBe(true);
  await phone.touch(await phone.control('move', -0.9));
  await soon(isPlayerThere).toBe(false);
});
