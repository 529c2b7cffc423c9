import { existsSync, readFileSync, readdirSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

const PATIENTLY = { timeout: 20_000, interval: 10 };
const EXAMPLES = new URL('../../examples/', import.meta.url);
const FOLDERS = readdirSync(EXAMPLES).filter((name) => existsSync(new URL(`${name}/index.html`, EXAMPLES)));

const onDisk = (path: string) => readFileSync(new URL(path, EXAMPLES), 'utf8');

let browser: Browser;
let page: Page;
let errors: string[];

const source = () => expect.poll(() => page.textContent('#viewer-text'), PATIENTLY);

beforeAll(async () => {
  browser = await launchBrowser({ webgl: false });
  page = await browser.newPage({ viewport: { width: 390, height: 700 } });
  errors = collectErrors(page);
  // The examples have tests of their own, so none need run beside its source.
  await page.route(/\/[\w-]+\/$/, (route) =>
    route.request().frame() === page.mainFrame()
      ? route.continue()
      : route.fulfill({ contentType: 'text/html', body: '' }),
  );
  await page.goto(examplesUrl());
});
afterAll(() => browser?.close());

it.each(FOLDERS)('shows %s with a picture, its controls and its source', async (folder) => {
  const card = page.locator('.card', { has: page.locator(`[href="./${folder}/"]`) });
  const shown = await card.evaluate(async (card) => {
    const picture = card.querySelector('img')!;
    await picture.decode();
    return { width: picture.naturalWidth, controls: card.querySelectorAll('.controls kbd').length };
  });
  expect(shown.width).toBeGreaterThan(300);
  expect(shown.controls).toBeGreaterThan(0);

  await card.getByRole('link', { name: /^Source/ }).press('Enter');
  await source().toBe(onDisk(`${folder}/game.ts`));
  expect(await page.locator('#viewer iframe').getAttribute('src')).toBe(`./${folder}/`);
  const files = readdirSync(new URL(folder, EXAMPLES), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(tsx?|html|css)$/.test(file))
    .map((file) => file.replaceAll('\\', '/'));
  const shared = [...onDisk(`${folder}/main.ts`).matchAll(/'(\.\.\/\w+\.ts)'/g)].map(([, path]) => path);
  expect((await page.locator('#viewer-files a').allTextContents()).sort()).toEqual([...shared, ...files].sort());
  await page.keyboard.press('Escape');
  await page.waitForURL(examplesUrl());
});

it('opens the file that an address names, and shows markup as text', async () => {
  await page.goto(`${examplesUrl()}#source/faults/index.html`);
  await page.reload();
  await source().toBe(onDisk('faults/index.html'));
  await page.getByRole('link', { name: 'main.ts' }).press('Enter');
  await source().toBe(onDisk('faults/main.ts'));
  expect(await page.locator('#viewer-text .keyword').first().textContent()).toBe('import');
  await page.getByRole('button', { name: 'Close' }).click();
});

it('fits a phone, and has the arena one click away', async () => {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(errors).toEqual([]);
  // The arena has tests of its own, so its scripts need not run.
  await page.route('**/*.js', (route) => route.abort());
  await page.getByRole('link', { name: 'Play the arena' }).click();
  await page.waitForURL(`${examplesUrl()}arena/`);
  expect(await page.getByRole('link', { name: 'Source' }).getAttribute('href')).toBe('../#source/arena');
});
