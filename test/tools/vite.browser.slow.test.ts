import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { collectErrors, launchBrowser, startSite } from '../browser/harness.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function open(isolated: boolean) {
  const site = await startSite({ root: new URL('./probe', import.meta.url), isolated });
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await site.close();
  });
  const errors = collectErrors(page);
  const documents: string[] = [];
  page.on('request', (request) => {
    if (request.isNavigationRequest()) documents.push(request.url());
  });
  await page.goto(site.url);
  const report: unknown = JSON.parse(await page.locator('output').innerText());
  return { page, errors, documents, report };
}

describe('a site served with the Vite plugin', () => {
  it.each([true, false])('loads the engine and Pixi in a worker with no reload (isolate: %s)', async (isolated) => {
    const { page, errors, documents, report } = await open(isolated);
    expect(report).toEqual({ sharedMemory: isolated, webgl: true, loaded: ['function', 'function'] });
    expect(documents).toHaveLength(1);
    expect(errors).toEqual([]);

    // An empty list means something only if errors do reach it.
    await page.evaluate(() => console.error('logged by the page'));
    await page.workers()[0].evaluate(() => console.error('logged by a worker'));
    await page.addScriptTag({ content: 'throw new Error("thrown by the page")' });
    await expect
      .poll(() => errors.join('\n'), { timeout: 30_000 })
      .toMatch(/(?=.*logged by the page)(?=.*logged by a worker)(?=.*thrown by the page)/s);
  });
});
