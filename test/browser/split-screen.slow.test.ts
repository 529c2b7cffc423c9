import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { expect, it, onTestFinished } from 'vitest';
import { SEATS, VIEW } from '../../examples/split-screen/state.ts';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;

/** The seats whose full colour shows around the middle of each viewport. */
function seatsShown({ data, width, height }: PNG, rows: number): string[] {
  const scale = Math.min(width / VIEW.width, height / VIEW.height);
  return Array.from({ length: 2 * rows }, (_, n) => {
    const middleX = Math.round(width / 2 + ((n % 2) - 0.5) * (VIEW.width / 2) * scale);
    const middleY = Math.round(height / 2 + ((Math.floor(n / 2) + 0.5) / rows - 0.5) * VIEW.height * scale);
    const colors = new Set<number>();
    for (let y = middleY - 16; y <= middleY + 16; y++) {
      for (let x = middleX - 16; x <= middleX + 16; x++) colors.add(data.readUIntBE(4 * (y * width + x), 3));
    }
    return SEATS.flatMap(({ name, color }) => (colors.has(color) ? [name] : [])).join();
  });
}

it('keeps each player in the middle of their own viewport, and splits again as others join', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 640, height: 520 } });
  const errors = collectErrors(page);
  const step = (ticks: number) => page.evaluate((count) => engine.step(count), ticks);
  const hold = async (keys: string[], ticks: number) => {
    for (const key of keys) await page.keyboard.down(key);
    await step(ticks);
    for (const key of keys) await page.keyboard.up(key);
  };
  const shown = (rows: number) =>
    expect.poll(async () => seatsShown(PNG.sync.read(await page.locator('#stage').screenshot()), rows), {
      timeout: 30_000,
    });

  await page.goto(`${examplesUrl()}split-screen/?paused&seed=1`);
  await page.waitForFunction(() => 'engine' in window);
  await step(1);
  await shown(1).toEqual(['CYAN', 'PINK']);
  await hold(['KeyO'], 1);
  await shown(2).toEqual(['CYAN', 'PINK', 'LIME', '']);
  await hold(['KeyY'], 1);
  await hold(['KeyD', 'ArrowLeft', 'KeyL', 'KeyF'], 20);
  await step(30);
  await shown(2).toEqual(['CYAN', 'PINK', 'LIME', 'AMBER']);

  const places = await page.evaluate(async () => {
    const [racers, transforms] = await Promise.all([engine.read('Racer'), engine.read('Transform')]);
    return { racers, transforms } as Record<string, { entity: number; x: number }[]>;
  });
  const distances = places.racers.map(({ entity }) =>
    Math.abs(places.transforms.find((at) => at.entity === entity)!.x),
  );
  expect(Math.max(...distances)).toBeLessThan(320);
  expect(errors).toEqual([]);
});
