// One page for the tests of lines, polygons and panels, with a new renderer for each.
import type { Part } from 'stagecue';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { worldOf } from '../src/features/bare-world.ts';
import { collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import { hostLooks } from './sites/looks/host.ts';
import { drive } from './sites/renderer/driver.ts';

export const RENDERERS = [
  { renderer: 'Pixi', webgl: true },
  { renderer: 'Canvas 2D', webgl: false },
];

let browser: Browser;
let site: BuiltSite;
let errors: string[];
export let page: Page;
export let rig: ReturnType<typeof drive>;

export const draw = (...entities: Part[][]) => rig.draw(worldOf(...entities));

/** The places, as `x,y`, of the pixels of a picture of 100 by 100 that fail a test. */
export function failing(passes: (x: number, y: number) => boolean): string[] {
  const places = Array.from({ length: 10_000 }, (_, at) => [at % 100, Math.floor(at / 100)]);
  return places.filter(([x, y]) => !passes(x, y)).map(String);
}

beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), hostLooks()]);
  page = await browser.newPage();
  errors = collectErrors(page);
  await page.goto(site.plainUrl);
  rig = drive(page, 'page');
});

afterAll(() => Promise.all([browser?.close(), site?.close()]));

afterEach(async () => {
  const { failures } = await rig.call('state');
  await rig.call('destroy');
  expect([...errors.splice(0), ...failures]).toEqual([]);
});
