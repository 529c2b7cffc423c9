import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { hostPicture } from '../browser/sites/picture/host.ts';
import type {} from '../browser/sites/picture/main.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';

const PATIENTLY = { timeout: 30_000 };

let host: Awaited<ReturnType<typeof hostPicture>>;
beforeAll(async () => void (host = await hostPicture()));
afterAll(() => host?.close());

describe.each(ENGINES)("the picture in %s, under default-src 'self'", (engine) => {
  let tab: Tab;

  /** How many pixels of each colour, as `rrggbb`, the page shows in a rectangle at its top left. */
  async function colors(width: number, height: number): Promise<Record<string, number>> {
    const png = PNG.sync.read(await tab.screenshot());
    const counts: Record<string, number> = {};
    for (let n = 0; n < width * height; n++) {
      const at = 4 * (Math.floor(n / width) * png.width + (n % width));
      const color = png.data.toString('hex', at, at + 3);
      counts[color] = (counts[color] ?? 0) + 1;
    }
    return counts;
  }

  beforeAll(async () => {
    tab = await launch(engine, { likeSafari: true });
    await tab.goto(host.url);
    await vi.waitUntil(() => tab.evaluate(() => 'picture' in window), PATIENTLY);
  });
  afterAll(() => tab?.close());
  afterEach(async () => {
    expect([...(await tab.evaluate(() => window.picture.errors.splice(0))), ...host.violations.splice(0)]).toEqual([]);
  });

  it.each([
    ['wall', 'pixi'],
    ['canvasWall', 'canvas'],
  ] as const)('has no gap in pixel art at any size: %s', async (game, renderer) => {
    expect(await tab.evaluate((name) => window.picture.start(name, { fit: 'contain' }), game)).toBe(renderer);
    for (const width of sampleInCi([335, 685, 735], (_, index) => index === ENGINES.indexOf(engine))) {
      const height = (width * 3) / 5;
      await tab.evaluate((...size) => window.picture.resize(...size), width, height);
      await expect.poll(() => tab.evaluate(() => window.picture.engine.canvas.width), PATIENTLY).toBe(width);
      await expect.poll(() => colors(width, height), PATIENTLY).toEqual({ '00ff00': width * height });
    }
  });

  it('ends on the right frame when a running game comes to rest, and draws again for a key', async () => {
    await tab.evaluate(() => window.picture.resize(320, 200));
    await tab.evaluate(() => window.picture.start('slide', { paused: false }));
    await expect.poll(async () => (await colors(320, 10)).ffffff, PATIENTLY).toBe(1000);
    const tick = () => tab.evaluate(async () => (await window.picture.engine.status()).tick);
    await expect.poll(tick, PATIENTLY).toBeGreaterThan(50);
    await tab.keyDown('KeyD');
    await tab.keyUp('KeyD');
    await expect.poll(async () => (await colors(320, 10)).ffffff, PATIENTLY).toBe(1050);
  });

  // The second game on the page's thread finds the files in Pixi's cache.
  it.each(['copied', 'inline', 'inline'] as const)("shows a pixi module's text and files: %s", async (transport) => {
    expect(await tab.evaluate((transport) => window.picture.start('empty', { transport }), transport)).toBe('pixi');
    // A rasterised letter's border is smoothed.
    const about = (area: number) => expect.toSatisfy((found) => found > 0.6 * area && found < 1.1 * area);
    await expect
      .poll(() => colors(320, 200), PATIENTLY)
      .toMatchObject({
        '00ff00': 32 * 32,
        ff0000: 10 * 20,
        '0000ff': 800,
        ffff00: 800,
        ff00ff: about(800),
        '00ffff': about(800),
        ff8000: expect.toSatisfy((found) => found > 200),
      });
  });

  it("styles each of the inspector's tabs and statecharts", async () => {
    await tab.evaluate(() => window.picture.start('wall').then(() => window.picture.engine.step(5)));
    await tab.evaluate(() => window.picture.openInspector());
    const look = () =>
      tab.evaluate(() => {
        const root = document.body.lastElementChild!.shadowRoot!;
        const [name, box] = ['.name', '.state:not(.active) > .box'].map((part) => root.querySelector(part));
        const label = root.querySelector('svg')?.getAttribute('aria-label');
        return { label, fills: [name, box].map((part) => part && getComputedStyle(part).fill) };
      });
    const choose = (index: number) =>
      tab.evaluate((index) => {
        const root = document.body.lastElementChild!.shadowRoot!;
        const choice = root.querySelector<HTMLSelectElement>('[aria-label=Machine]')!;
        choice.selectedIndex = index;
        choice.dispatchEvent(new Event('change'));
      }, index);
    for (const [index, machine] of ['frame', 'engine', 'supervision', 'loading', 'pointer'].entries()) {
      if (index > 0) await choose(index);
      const fills = ['rgb(240, 237, 255)', expect.stringMatching(/33, 26, 82|15, 11, 40/)];
      await expect.poll(look, PATIENTLY).toEqual({ label: `The statechart ${machine}`, fills });
    }
    for (const [index, words] of [/Export trace/, /updater/i, /Transform/].entries()) {
      const open = (index: number) => {
        const root = document.body.lastElementChild!.shadowRoot!;
        root.querySelectorAll<HTMLElement>('[role=tab]')[index].click();
        return root.querySelector<HTMLElement>('[role=tabpanel]:not([hidden])')!.innerText;
      };
      await expect.poll(() => tab.evaluate(open, index + 1), PATIENTLY).toMatch(words);
    }
  });

  it.each(sampleInCi(['mowing', 'canvasMowing'] as const, (_, index) => index === ENGINES.indexOf(engine)))(
    "shows a map's cells as they change, after a rewind and in a new renderer: %s",
    async (game) => {
      await tab.evaluate(() => window.picture.resize(320, 192));
      await tab.evaluate((name) => window.picture.start(name), game);
      const shows = async (mown: number) => {
        const cells = async (height: number) => ((await colors(320, height))['00ff00'] ?? 0) / 256;
        await expect.poll(() => cells(16), PATIENTLY).toBe(20 - mown);
        await expect.poll(() => cells(192), PATIENTLY).toBe(40);
      };
      await tab.evaluate(() => window.picture.engine.step(18));
      await shows(18);
      await tab.evaluate(() => window.picture.engine.rewind(5));
      await shows(5);
      await tab.evaluate(async () => {
        const { engine } = window.picture;
        await engine.inject({ kind: 'throw', actor: 'renderer' });
        await engine.step(2);
      });
      await shows(7);
      await tab.evaluate(() => window.picture.openInspector());
      const world = () => {
        const root = document.body.lastElementChild!.shadowRoot!;
        root.querySelectorAll<HTMLElement>('[role=tab]')[3].click();
        return root.querySelector<HTMLElement>('[role=tabpanel]:not([hidden])')!.innerText;
      };
      await expect
        .poll(() => tab.evaluate(world), PATIENTLY)
        .toMatch(/tiles of field.*grass: 4 changed chunks.*grass \d+, \d+ = \d \(was \d\)/s);
    },
  );
});
