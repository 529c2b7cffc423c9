import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/harness.ts';
import type {} from '../browser/sites/menus/main.ts';
import { ENGINES, launch } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';

const PATIENTLY = { timeout: 30_000 };

let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/browser/sites/menus')));
afterAll(() => site?.close());

// Chromium has a test of its own.
it.each(sampleInCi(ENGINES, (engine) => engine === 'webkit'))(
  'works menus and types into a real input element in %s',
  async (engine) => {
    const tab = await launch(engine);
    onTestFinished(() => tab.close());
    const widgets = () => tab.evaluate(() => window.menus.widgets());
    const state = () => tab.evaluate(() => window.menus.state());
    const find = (label: string) =>
      vi.waitUntil(
        async () => (await widgets()).find((each) => each.label === label && each.kind !== 'label'),
        PATIENTLY,
      );
    const hasKeyboard = () => tab.evaluate(() => document.activeElement instanceof HTMLInputElement);
    const keys = async (...codes: string[]) => {
      for (const code of codes) await tab.keyDown(code).then(() => tab.keyUp(code));
    };
    const click = async (label: string, across = 0.5) => {
      const { x, y, width, height } = await find(label);
      await tab.mouseMove(Math.round(x + width * across), Math.round(y + height / 2));
      await tab.mouseDown();
      await tab.mouseUp();
    };
    const picture = async (name: string) => {
      const folder = process.env.STAGECUE_SCREENSHOTS;
      if (folder) writeFileSync(join(folder, `menu-${name}-${engine}.png`), await tab.screenshot());
    };
    await tab.goto(site.isolatedUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'menus' in window), PATIENTLY);
    await tab.evaluate(() => window.menus.start({ fit: 'contain' }));
    await find('Play');
    await picture('title');
    await click('Settings');

    await click('Name', 0.8);
    await expect.poll(hasKeyboard, PATIENTLY).toBe(true);
    await keys('KeyA', 'KeyD', 'Space', 'KeyA', 'KeyQ');
    // The game keeps no q.
    await expect.poll(() => tab.evaluate(() => document.querySelector('input')!.value), PATIENTLY).toBe('ad a');
    await expect.poll(state, PATIENTLY).toMatchObject({ name: 'ad a', submitted: [] });
    await picture('settings');
    await keys('Enter');
    await expect.poll(state, PATIENTLY).toMatchObject({ submitted: ['ad a'] });
    expect(await hasKeyboard()).toBe(false);

    // Enter opens it again, and Escape takes the edit back without closing the menu.
    await keys('Enter');
    await expect.poll(hasKeyboard, PATIENTLY).toBe(true);
    await keys('KeyX');
    await expect.poll(state, PATIENTLY).toMatchObject({ name: 'ad ax' });
    await keys('Escape');
    await expect.poll(state, PATIENTLY).toMatchObject({ name: 'ad a' });

    // So does a letter, and no more go in than fit.
    await keys('KeyB', 'KeyC', 'KeyD', 'KeyE', 'KeyF', 'Enter');
    await expect.poll(state, PATIENTLY).toMatchObject({ submitted: ['ad a', 'ad abcde'] });

    await click('Back');
    await click('Play');
    await find('Bag');
    expect(await tab.evaluate(() => document.querySelectorAll('input').length)).toBe(0);
    await keys('Enter');
    await expect.poll(async () => (await find('Miller')).value, PATIENTLY).toBe('Good day, stranger.');
    await keys('Enter');
    await expect.poll(async () => String((await find('Miller')).value).length, PATIENTLY).toBeGreaterThan(100);
    await picture('dialogue');
    await click('Bag');
    await click('Item 2');
    await expect.poll(state, PATIENTLY).toMatchObject({ used: ['Item 2'] });
    await picture('bag');
    expect(await tab.evaluate(() => window.menus.errors)).toEqual([]);
  },
);
