import type { Page } from 'playwright-core';
import { serveMatches } from 'stagecue/server';
import { expect, it, onTestFinished, vi } from 'vitest';
import { buildSite, launchBrowser } from './harness.ts';
import type {} from './sites/party/main.ts';

const PATIENTLY = { timeout: 30_000 };

const lobbyOf = (page: Page) => () => page.evaluate(() => window.party.lobby());
const hasKeyboard = (page: Page) => page.getByLabel('Name').evaluate((element) => element === document.activeElement);

it('lets two pages share a menu, in which one types, and gives each one set of touch controls', async () => {
  const [site, browser, server] = await Promise.all([
    buildSite('test/browser/sites/party'),
    launchBrowser({ webgl: false }),
    serveMatches(new URL('../games/party-menus.ts', import.meta.url), { port: 0 }),
  ]);
  onTestFinished(async () => void (await Promise.all([browser.close(), site.close(), server.close()])));
  const join = async (player: number) => {
    const page = await browser.newPage({ viewport: { width: 800, height: 600 }, hasTouch: true });
    await page.goto(site.isolatedUrl);
    await page.waitForFunction(() => 'party' in window);
    expect(await page.evaluate((url) => window.party.join(url), server.url)).toBe(player);
    await page.getByLabel('Name').waitFor();
    return page;
  };
  const [a, b] = [await join(0), await join(1)];
  expect(await a.locator('link[rel=prefetch][href*="/online-"]').count()).toBeGreaterThan(0);

  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await b.keyboard.press(key, { delay: 50 });
  await vi.waitUntil(() => hasKeyboard(b), PATIENTLY);
  await b.keyboard.type('Ada');
  await expect.poll(lobbyOf(a), PATIENTLY).toMatchObject({ name: 'Ada' });
  expect(await hasKeyboard(a)).toBe(false);
  await b.keyboard.press('Enter');

  const click = async (page: Page, label: string) => {
    const { x, y } = (await page.evaluate(() => window.party.widgets())).find((each) => each.label === label)!;
    await page.locator('canvas').click({ position: { x: x + 9, y: y + 9 } });
  };
  await click(a, 'Ready');
  await expect.poll(lobbyOf(b), PATIENTLY).toMatchObject({ told: ['ready 0'] });
  await click(b, 'Bag');
  await b.getByLabel('Name').waitFor({ state: 'detached' });
  await expect.poll(lobbyOf(a), PATIENTLY).toMatchObject({ bags: [1] });
  expect(await a.getByLabel('Name').count()).toBe(1);
  expect(await b.getByText('jump').filter({ visible: true }).count()).toBe(1);

  // Each line is begun before the game has taken the Enter of the last, which keeps a name and clears a command.
  await a.getByLabel('Name').fill('/one');
  await a.keyboard.type('\n/two\n/three\nAda\nm');
  await expect.poll(lobbyOf(b), PATIENTLY).toMatchObject({ told: ['ready 0', '/one', '/two', '/three'], name: 'Adam' });
  await expect.poll(() => a.getByLabel('Name').inputValue(), PATIENTLY).toBe('Adam');
  await a.keyboard.type('s');
  await expect.poll(lobbyOf(b), PATIENTLY).toMatchObject({ name: 'Adams' });
  expect(await a.evaluate(() => window.party.engine.read('Players'))).toEqual({ online: true, present: [0, 1] });
});
