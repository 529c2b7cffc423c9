import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { buildSite, collectErrors, launchBrowser, type BuiltSite } from './harness.ts';
import type {} from './sites/engine/main.ts';

/** Gives a test file a browser, and the way to open the page that can start any of the test games. */
export function useEngineSite() {
  let browser: Browser;
  let site: BuiltSite;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), buildSite('test/browser/sites/engine')]);
  });
  afterAll(() => Promise.all([browser.close(), site.close()]));
  return async (isolated = true) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors = collectErrors(page);
    await page.goto(isolated ? site.isolatedUrl : site.plainUrl);
    await page.waitForFunction(() => window.site);
    return { page, errors };
  };
}
