import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { collectErrors, launchBrowser, startSite, type Site } from './harness.ts';
import type {} from './sites/engine/main.ts';

/** Gives a test file a browser, and the way to open the page that can start any of the test games. */
export function useEngineSite() {
  let browser: Browser;
  let sites: Site[];
  beforeAll(async () => {
    const root = new URL('./sites/engine', import.meta.url);
    [browser, ...sites] = await Promise.all([
      launchBrowser(),
      startSite({ root, isolated: false }),
      startSite({ root }),
    ]);
  });
  afterAll(() => Promise.all([browser, ...sites].map((resource) => resource.close())));
  return async (isolated = true) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors = collectErrors(page);
    await page.goto(sites[Number(isolated)].url);
    await page.waitForFunction(() => window.site);
    return { page, errors };
  };
}
