import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import { STAGES } from 'stagecue/machines';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useEngineSite } from './engine-site.ts';
import { examplesUrl } from './examples-site.ts';
import { collectErrors, launchBrowser } from './harness.ts';

declare const engine: Engine;

const patiently = { timeout: 30_000 };

// These tests inspect one game between them, in order.
describe('the inspector, on the arena', () => {
  let browser: Browser;
  let page: Page;
  let errors: string[];
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const tab = (name: string) => page.getByRole('tab', { name }).click();
  const marked = (selector: string, key: string) =>
    expect.poll(
      () => page.locator(selector).evaluateAll((all, key) => all.map((one) => (one as SVGElement).dataset[key]), key),
      patiently,
    );
  const hash = () => page.evaluate(() => engine.hash());
  const tick = () => page.evaluate(async () => (await engine.status()).tick);
  const picture = async () =>
    PNG.sync.read(await page.screenshot({ clip: { x: 60, y: 150, width: 240, height: 160 } })).data.toString('base64');
  /** The picture once two in a row are the same, as the renderer glides to a new tick's places. */
  async function stillPicture() {
    let [before, now] = ['', await picture()];
    while (now !== before) [before, now] = [now, await picture()];
    return now;
  }

  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 800, height: 640 } });
    errors = collectErrors(page);
    await page.goto(`${examplesUrl()}arena/?seed=1&threads=2&paused`);
    await page.waitForFunction(() => 'engine' in window);
  });
  afterAll(() => browser.close());

  it('opens with one key, and lights each of the six stages in turn', async () => {
    await page.keyboard.press('F2');
    await marked('.state.active', 'state').toEqual(['idle']);
    for (const stage of STAGES) {
      await press('Step stage');
      await marked('.state.active', 'state').toEqual([stage]);
      await marked('.transition.lit', 'to').toEqual([stage]);
    }
  });

  it('shows in slow motion whom a barrier waits for, and breaks on an updater', async () => {
    await page.getByLabel('Break').selectOption('on touch');
    await page.getByLabel('Speed').selectOption('slow');
    const awaited = await page.locator('.barrier').evaluateHandle((chips) => {
      const seen: string[] = [];
      new MutationObserver(() =>
        seen.push(...[...chips.querySelectorAll('.busy')].map((chip) => chip.textContent)),
      ).observe(chips, { childList: true });
      return seen;
    });
    await press('Play');
    await marked('.state.active', 'state').toEqual(['late']);
    await page.getByRole('button', { name: 'Play' }).waitFor();
    expect((await awaited.jsonValue()).join()).toMatch(/flock#1|fade|pilot/);
    await page.getByLabel('Break').selectOption('never');
    await page.getByLabel('Speed').selectOption('full speed');
  });

  it('scrubs back to the earlier hash and picture, and forth again', async () => {
    await page.evaluate(() => engine.step(30));
    const [early, earlyHash, earlyPicture] = [await tick(), await hash(), await stillPicture()];
    await page.evaluate(() => engine.step(100));
    const lateHash = await hash();
    await expect.poll(picture, patiently).not.toBe(earlyPicture);
    await page.getByText(`tick ${early + 100}`).waitFor();
    await page.getByLabel('Tick', { exact: true }).fill(String(early));
    await expect.poll(hash, patiently).toBe(earlyHash);
    await expect.poll(async () => (await picture()) === earlyPicture, patiently).toBe(true);
    await page.getByLabel('Tick', { exact: true }).press('End');
    await expect.poll(hash, patiently).toBe(lateHash);
  });

  it('sees a killed worker return, on its chart, in the timeline and in the exported trace', async () => {
    await tab('Statecharts');
    await page.getByLabel('Machine').selectOption('supervision');
    await page.evaluate(() => engine.inject({ kind: 'throw', actor: 'updater:pilot' }));
    await page.getByText('pilot: onTrial').waitFor();
    await page.evaluate(() => engine.inject({ kind: 'throw', updater: 'touch' }).then(() => engine.step()));
    await page.getByText('pilot: healthy').waitFor();
    await tab('Timeline');
    await page.getByText(/Critical path: .*touch.*Fault in updater:touch\. Restarted updater:touch/).waitFor();
    const [file] = await Promise.all([page.waitForEvent('download'), press('Export trace')]);
    const { traceEvents } = JSON.parse(readFileSync(await file.path(), 'utf8'));
    const { tid } = traceEvents.find(({ args }: any) => args?.name === 'updater:flock#2');
    expect(traceEvents).toContainEqual(
      expect.objectContaining({ ph: 'X', name: 'flock', tid, dur: expect.any(Number) }),
    );
  });

  it('gives the cause of each wait, and is reached by the arrow keys', async () => {
    await page.getByRole('tab', { name: 'Timeline' }).press('ArrowRight');
    await page.getByText('waits for pilot: Transform').first().waitFor();
  });

  it('records an edit, so that the saved recording replays to it when dropped on the panel', async () => {
    await tab('World');
    await page.getByLabel('Score best').fill('777');
    await page.keyboard.press('Enter');
    await page.getByText('replace best = 777').waitFor();
    const [edited, end] = [await hash(), await tick()];
    const [file] = await Promise.all([page.waitForEvent('download'), press('Save')]);
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'game.recording'));
        return transfer;
      },
      [...readFileSync(await file.path())],
    );
    await page.getByLabel('Stagecue inspector').dispatchEvent('drop', { dataTransfer });
    await expect.poll(tick, patiently).toBe(0);
    await page.evaluate((ticks) => engine.step(ticks), end);
    expect(await hash()).toBe(edited);
  });

  it('picks an entity on the picture, and shows its values as text', async () => {
    await page.getByLabel('Component').selectOption('with Text');
    await page.getByRole('listbox').getByRole('option').first().click();
    await page.getByLabel('Text value').fill('"<img src=x onerror=alert(1)>"');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    await page.keyboard.down('Enter');
    await page.evaluate(() => engine.step(3));
    await page.keyboard.press('F2');
    await press('Pick');
    await page.locator('#stage canvas').last().click();
    await page.getByRole('heading', { name: 'Ship' }).waitFor();
    expect([await page.locator('img').count(), errors]).toEqual([0, []]);
  });

  it('leaves nothing in the page when the engine stops', async () => {
    await page.evaluate(() => engine.stop());
    await page.getByLabel('Stagecue inspector').waitFor({ state: 'detached' });
    expect(await page.evaluate(() => document.documentElement.style.paddingRight)).toBe('');
  });
});

describe('the inspector', () => {
  const open = useEngineSite({ webgl: false });

  it("forwards the conductor's inspection events to Stately's inspector", async () => {
    const { page } = await open();
    await page.evaluate(async () => {
      await window.site.start('coin', { paused: true, maxWorkers: 1 });
      window.site.attachStately();
    });
    const frames = () => page.evaluate(async () => (await window.site.engine.step(), window.site.statelyEvents));
    await expect.poll(frames, patiently).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          type: '@xstate.actor',
          name: 'frame',
          definition: expect.stringContaining('physicsPairs'),
        }),
        expect.objectContaining({
          type: '@xstate.snapshot',
          sessionId: 'frame',
          snapshot: expect.objectContaining({ value: 'late' }),
        }),
      ]),
    );
  });
});
