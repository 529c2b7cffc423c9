import { afterAll, beforeAll, describe, inject, it, vi } from 'vitest';
import {
  FITS,
  LAYOUTS,
  applyLayout,
  enterFullscreen,
  expectTrueAim,
  expectTrueDragOutside,
  startDots,
} from '../browser/aiming.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';

describe.each(ENGINES)('a pointer in %s', (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await launch(engine);
    await tab.goto(inject('engineSite').plain);
    await vi.waitUntil(() => tab.evaluate(() => 'site' in window), { timeout: 60_000 });
  });
  afterAll(() => tab.close());

  // In CI the browsers share out the fits, and each tries every layout.
  const fits = sampleInCi(FITS, (_, index) => ENGINES[index % ENGINES.length] === engine);
  it.each(fits)('is on what is drawn under it in every layout, with the fit %s', async (fit) => {
    await startDots(tab, fit);
    for (const [name, css] of Object.entries(LAYOUTS)) {
      await applyLayout(tab, css);
      await expectTrueAim(tab, name);
    }
  });

  it('is followed out of a canvas that is in perspective', async () => {
    await startDots(tab, 'natural');
    await applyLayout(tab, LAYOUTS['in perspective']);
    await expectTrueAim(tab, 'inside');
    await expectTrueDragOutside(tab);
  });

  it('is right on a fullscreen canvas, which has left its transforms behind', async () => {
    await startDots(tab, 'cover');
    await applyLayout(tab, LAYOUTS.zoomed);
    await enterFullscreen(tab);
    await expectTrueAim(tab, 'fullscreen');
  });
});
