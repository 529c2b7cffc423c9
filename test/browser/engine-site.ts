import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';
import { collectErrors, launchBrowser } from './harness.ts';
import type {} from './sites/engine/main.ts';

/** Gives a test file a browser, and the way to open the page that can start any of the test games. */
export function useEngineSite(options?: Parameters<typeof launchBrowser>[0]) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser(options);
  });
  afterAll(() => browser.close());
  return async (isolated = true) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors = collectErrors(page);
    await page.goto(inject('engineSite')[isolated ? 'isolated' : 'plain']);
    await page.waitForFunction(() => window.site);
    return { page, errors };
  };
}
