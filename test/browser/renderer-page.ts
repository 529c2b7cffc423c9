// One page for all of the renderer's tests, which `renderer.test.ts` gathers, with a new renderer for each.
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { add, worldOf } from '../src/features/bare-world.ts';
import { buildSite, collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import { drive } from './sites/renderer/driver.ts';
import type { Rig } from './sites/renderer/rig.ts';

export const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
export const [QUARTERS, PLAIN] = [0xfedcba98, 2];
export const QUARTER_TURN = Math.PI / 2;

let browser: Browser;
let site: BuiltSite;
export let page: Page;
let errors: string[];
export let rig: ReturnType<typeof drive>;

export const draw = (...entities: Part[][]) => rig.draw(worldOf(...entities));
export const ink = async (...parts: Part[]) => (await draw(parts)).ink();
export const state = () => rig.call('state');
export const square = (color: number, rest = {}) => Shape({ width: 20, height: 20, color, ...rest });
export const near = (value: number, share: number) => expect.toSatisfy((got) => Math.abs(got - value) <= value * share);

beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), buildSite('test/browser/sites/renderer', ['index.html'])]);
  page = await browser.newPage();
  errors = collectErrors(page);
  await page.route(/\.js$/, async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), 'content-security-policy': "script-src 'self'" };
    await route.fulfill({ response, headers });
  });
  await page.goto(site.plainUrl);
  rig = drive(page, 'worker');
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

export async function restart(options: Parameters<Rig['start']>[1]) {
  await rig.call('start', options);
  await rig.call('addImage', QUARTERS, ['#f00', '#0f0', '#00f', '#fff']);
  await rig.call('addImage', PLAIN, ['#fff']);
}

beforeEach(() => restart({}));

afterEach(async () => {
  const { failures } = await state();
  await rig.call('destroy');
  expect(errors.splice(0)).toEqual([]);
  if (!expect.getState().currentTestName?.includes('reports')) expect(failures).toEqual([]);
});

export const midway = async (before: Part[][], after: Part[]) => {
  const world = worldOf(...before);
  add(world, 0, ...after);
  await rig.show(world);
  return (await rig.frame(50)).ink();
};
