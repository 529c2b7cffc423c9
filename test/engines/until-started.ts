import { expect } from 'vitest';
import type { Tab } from './browsers/index.ts';

/** Waits for an example's engine, and fails with the page's own message if it does not start. */
export async function untilStarted(tab: Tab): Promise<void> {
  const outcome = () =>
    tab.evaluate(() => document.getElementById('failure')?.textContent || ('engine' in window ? 'started' : undefined));
  await expect.poll(outcome, { timeout: 90_000, interval: 100 }).toBeDefined();
  expect(await outcome()).toBe('started');
}
