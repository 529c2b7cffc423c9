import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launch } from '../engines/browsers/index.ts';
import { checkout } from '../package/install.ts';
import { npmStart } from '../package/npm-start.ts';
import { shell } from '../package/shell.ts';
import { hostStatically } from '../package/static-host.ts';
import { collectErrors, launchBrowser, type Site } from './harness.ts';

const PATIENTLY = { timeout: 120_000, interval: 50 };

async function hostBuild(): Promise<Site> {
  await shell(checkout, 'npm run docs');
  return hostStatically(join(checkout, 'site/dist'));
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser({ webgl: false });
});
afterAll(() => browser?.close());

describe.each([
  { name: 'built, under a sub-path of a host that sends no headers', start: hostBuild, built: true },
  { name: 'under npm start', start: () => npmStart(checkout), built: false },
])('the site, $name', ({ start, built }) => {
  let site: Site;
  beforeAll(async () => {
    site = await start();
  });
  afterAll(() => site?.close());

  /** The test fails if the page has an error, or asks for anything outside the site. */
  async function open(path: string, width = 1280): Promise<Page> {
    const page = await browser.newPage({ viewport: { width, height: 720 } });
    page.setDefaultTimeout(PATIENTLY.timeout);
    const errors = collectErrors(page);
    page.on('request', (request) => {
      if (request.url().startsWith('http') && !request.url().startsWith(site.url)) errors.push(request.url());
    });
    onTestFinished(async () => {
      const seen = [...errors];
      await page.close();
      expect(seen).toEqual([]);
    });
    await page.goto(site.url + path);
    return page;
  }

  it('names an icon before any script runs, so that no browser asks for /favicon.ico', async () => {
    const response = await fetch(`${site.url}manual/`, { headers: { accept: 'text/html' } });
    expect(await response.text()).toMatch(/<link rel="icon" href="data:image/);
  });

  it('finds a page by a word of its text, and fits a phone', async () => {
    const page = await open('manual/', 390);
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('searchbox').fill('localeCompare');
    await page.locator('.result[href*="determinism"]').first().click();
    await page.getByRole('heading', { level: 1, name: 'The rules of determinism' }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const brand = await page.evaluate(() => getComputedStyle(document.body).getPropertyValue('--vp-c-brand-1'));
    expect(brand).toBe('#5636d8');
  });

  it('runs an example on shared memory beside its source, and ends it when the viewer closes', async () => {
    const page = await open('manual/tutorial.html');
    await page.locator('main a[href$="#source/breakout"]').first().click();
    const engine = () =>
      page
        .evaluate(async () => {
          const { engine } = frames[0] as any;
          return { transport: engine.transport, runs: (await engine.status()).tick > 0 };
        })
        .catch(String);
    await expect.poll(engine, PATIENTLY).toEqual({ transport: 'shared', runs: true });

    const game = page.frames()[1];
    await page.getByRole('link', { name: 'main.ts' }).click();
    const source = readFileSync(join(checkout, 'examples/breakout/main.ts'), 'utf8');
    await expect.poll(() => page.textContent('#viewer-text'), PATIENTLY).toBe(source);
    expect(game.isDetached()).toBe(false);
    await page.getByRole('button', { name: 'Close' }).click();
    await expect.poll(() => game.isDetached(), PATIENTLY).toBe(true);
  });

  if (built && !process.env.CI) {
    it.each([
      ['firefox', 'shared'],
      ['webkit', 'copied'],
    ] as const)('runs an example in %s, on the %s transport', async (name, transport) => {
      const tab = await launch(name, { likeSafari: true });
      onTestFinished(() => tab.close());
      await tab.goto(`${site.url}index.html#source/breakout`);
      const running = () => tab.evaluate(() => (frames[0] as any).engine.transport).catch(String);
      await expect.poll(running, PATIENTLY).toBe(transport);
    });
  }

  // TypeDoc takes long, so CI runs it once.
  if (built || !process.env.CI) {
    it('opens the reference from the manual, and leads back', async () => {
      const page = await open('manual/games.html');
      await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'API reference' }).click();
      await page.locator('.col-content').getByRole('link', { name: 'stagecue', exact: true }).click();
      await page.locator('.col-content').getByRole('link', { name: 'defineGame', exact: true }).first().click();
      await page.getByRole('heading', { level: 1, name: 'Function defineGame' }).waitFor();
      await page.goto(`${site.url}reference/variables/stagecue.Body.html`);
      await page.getByText('onWall: -1 against a wall on its left').waitFor();
      expect(await page.locator('link[rel=icon]').count()).toBe(1);
      await page.locator('header').getByRole('link', { name: 'Manual' }).click();
      await page.getByRole('heading', { level: 1, name: 'Stagecue' }).waitFor();
      expect(page.url()).toMatch(`${site.url}manual/`);
    });
  }
});
