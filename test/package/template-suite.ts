import { cpSync, linkSync, mkdirSync, readFileSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { collectErrors, launchBrowser } from '../browser/harness.ts';
import { sampleInCi } from '../engines/sample.ts';
import { INSTALL } from './install.ts';
import { npmStart } from './npm-start.ts';
import { shell } from './shell.ts';
import { hostStatically } from './static-host.ts';

const TEMPLATES = ['empty', 'platformer', 'online'] as const;
/** In CI, other tests build the shared files and an online page. */
const BUILT = sampleInCi(TEMPLATES, (template) => template === 'platformer');
const [BLUE, PINK, ROBOT_EYES, SKY] = [0x4cc9f0, 0xff5d73, 0x7df9ff, 0x8ed2f5];
const PATIENTLY = { timeout: 60_000 };

/** Copies installed packages by hard links, without the caches and records that a tool would write to. */
function linkPackages(from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    if (entry.name.startsWith('.') && entry.name !== '.bin') continue;
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkPackages(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else linkSync(source, target);
  }
}

/** The first column of the page's lower two thirds that has the colour. */
async function leftmost(page: Page, color: number): Promise<number | undefined> {
  const { data, width, height } = PNG.sync.read(await page.screenshot());
  for (let x = 0; x < width; x++) {
    for (let y = Math.floor(height / 3); y < height; y++)
      if (data.readUIntBE(4 * (y * width + x), 3) === color) return x;
  }
  return undefined;
}

/** Holds a key in one page until what has the colour has moved to the right in another, or in the same. */
async function moveRight(player: Page, color: number, watcher = player, first = async () => {}): Promise<void> {
  let start: number | undefined;
  await expect.poll(async () => (start = await leftmost(watcher, color)), PATIENTLY).toBeDefined();
  // The first picture can come before the page listens, so keys are pressed anew each time.
  const holdRight = async () => {
    await first();
    await player.keyboard.up('KeyD');
    await player.keyboard.down('KeyD');
  };
  await expect.poll(() => holdRight().then(() => leftmost(watcher, color)), PATIENTLY).toBeGreaterThan(start! + 10);
  await player.keyboard.up('KeyD');
}

/** Tests the other templates as the package in `installed` writes them. They start from that game's install. */
export function describeTemplates(installed: string): void {
  const folderOf = (template: (typeof TEMPLATES)[number]) => join(dirname(installed), template);

  describe('the templates', () => {
    let browser: Browser;
    beforeAll(async () => {
      const written = TEMPLATES.map(async (template) => {
        const game = folderOf(template);
        await shell(installed, `npx --no stagecue new "${game}" --template ${template}`);
        linkPackages(join(installed, 'node_modules'), join(game, 'node_modules'));
        cpSync(join(installed, 'package-lock.json'), join(game, 'package-lock.json'));
        // The others ask for no more packages than are there.
        if (template === 'online' || !process.env.CI) await shell(game, INSTALL);
      });
      [browser] = await Promise.all([launchBrowser(), ...written]);
    });
    afterAll(() => browser.close());

    async function open(url: string) {
      const page = await browser.newPage({ viewport: { width: 320, height: 216 } });
      onTestFinished(() => page.close());
      const errors = collectErrors(page);
      await page.goto(url);
      return { page, errors };
    }

    it.concurrent.each([
      ['empty', 2],
      ['platformer', 4],
      ['online', 3],
    ] as const)('%s passes npm test', async (template, count) => {
      expect(await shell(folderOf(template), 'npm test')).toMatch(new RegExp(`Tests +${count} passed`));
    });

    // `npm test` checks the types, which is all that `npm run build` does besides.
    it.concurrent.each(BUILT)('%s builds', async (template) => {
      await shell(folderOf(template), process.env.CI ? 'npx --no vite build' : 'npm run build');
      expect(readFileSync(join(folderOf(template), 'dist/index.html'), 'utf8')).toMatch(/src="\.\/assets\/.*\.js"/);
    });

    it.concurrent.each(sampleInCi(TEMPLATES, (template) => template === 'empty'))(
      '%s passes npm run explore',
      async (template) => {
        const budget = {
          empty: '--ticks 300',
          platformer: '--until "the flag" --ticks 300000',
          online: '--until "a goal" --ticks 300000',
        }[template];
        expect(
          JSON.parse(await shell(folderOf(template), `npm run --silent explore -- ${budget} --json`)),
        ).toMatchObject({ ok: true, findings: [] });
      },
    );

    it.each(BUILT.filter((template) => template === 'empty'))('plays the %s game from a plain host', async () => {
      const host = await hostStatically(join(folderOf('empty'), 'dist'));
      onTestFinished(() => host.close());
      const { page, errors } = await open(host.url);
      let start: number | undefined;
      await expect.poll(async () => (start = await leftmost(page, BLUE)), PATIENTLY).toBeDefined();
      // Nothing stops the square at the edge, so it may be gone by the next picture.
      await expect
        .poll(() => page.keyboard.press('KeyD', { delay: 50 }).then(() => leftmost(page, BLUE)), PATIENTLY)
        .not.toBe(start);
      expect(errors).toEqual([]);
    });

    it('starts, plays and pauses the platformer from a sub-path of a plain host', async () => {
      const host = await hostStatically(join(folderOf('platformer'), 'dist'));
      onTestFinished(() => host.close());
      const { page, errors } = await open(host.url);
      await expect.poll(() => leftmost(page, SKY), PATIENTLY).toBeDefined();
      await moveRight(page, ROBOT_EYES, page, () => page.keyboard.press('Enter'));
      await page.keyboard.press('Escape');
      await expect.poll(() => leftmost(page, SKY), PATIENTLY).toBeUndefined();
      expect(errors).toEqual([]);
    });

    it('runs both ends of the online game under npm start, where each page sees the other play', async () => {
      const site = await npmStart(folderOf('online'));
      onTestFinished(() => site.close());
      const blue = await open(site.url);
      await blue.page.getByText('You are Blue').waitFor(PATIENTLY);
      const pink = await open(site.url);
      await pink.page.getByText('You are Pink').waitFor(PATIENTLY);
      await moveRight(pink.page, PINK, blue.page);
      await moveRight(blue.page, BLUE, pink.page);
      expect([blue.errors, pink.errors]).toEqual([[], []]);
    });
  });
}
