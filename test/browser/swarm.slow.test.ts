import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

const patiently = { timeout: 60_000 };

it(
  'runs the swarm up to 200,000 bodies, with its overlay, on the chosen transport and threads',
  { timeout: 120_000 },
  async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 640, height: 480 } });
    const errors = collectErrors(page);
    const text = (id: string) => expect.poll(() => page.textContent(`#${id}`), patiently);
    const count = async (matches: (red: number, green: number, blue: number) => boolean) => {
      const { data } = PNG.sync.read(await page.screenshot({ clip: { x: 200, y: 100, width: 200, height: 150 } }));
      return Array.from({ length: data.length / 4 }).filter((_, n) =>
        matches(data[4 * n], data[4 * n + 1], data[4 * n + 2]),
      ).length;
    };
    const lines = (red: number, green: number, blue: number) => red < 60 && green > 80 && blue < green + 40;

    await page.goto(`${examplesUrl()}swarm/`);
    await text('count').toBe('5,000');
    await text('tick').toMatch(/^\d+\.\d ms$/);
    await expect
      .poll(() => count((red, green, blue) => red > 200 && green > 170 && blue < 120), patiently)
      .toBeGreaterThan(50);
    expect(await count(lines)).toBe(0);
    await page.check('#overlaid');
    await expect.poll(() => count(lines), patiently).toBeGreaterThan(100);
    await page.uncheck('#overlaid');

    await page.selectOption('#transport', 'copied');
    await page.fill('#zoom', '12');
    await page.fill('#bodies', '200000');
    await text('count').toBe('200,000');
    await text('workers').toMatch(/^copied.*confine#2.*broadphase#2/);
    expect(Number((await page.textContent('#contacts'))?.replace(',', ''))).toBeGreaterThan(30_000);
    expect(errors).toEqual([]);
  },
);
