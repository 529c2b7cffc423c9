// Pointers are checked against the picture: a dot is found in a screenshot, and the game must see the pointer on it.
import { PNG } from 'pngjs';
import type { PlayOptions } from 'stagecue/browser';
import { expect } from 'vitest';
import type { Tab } from '../engines/browsers/tab.ts';
import { DOTS, VIEW } from '../games/dots.ts';
import type {} from './sites/engine/main.ts';

export type Aimer = Pick<Tab, 'evaluate' | 'screenshot' | 'mouseMove' | 'mouseDown' | 'mouseUp'>;
type Point = [x: number, y: number];

export const FITS = ['natural', 'contain', 'integer', 'cover'] as const;

/** The game is in `#inner`, which is in the shadow root of `#outer`. */
export const LAYOUTS = {
  turned: '#inner { transform: rotate(90deg) }',
  'mirrored and skewed': '#outer { scale: -1 1 } #inner { transform: skew(20deg, -10deg) scale(0.9, 1.2) }',
  'in perspective': '#outer { perspective: 500px; rotate: 20deg } #inner { transform: rotateY(35deg) rotateX(-20deg) }',
  zoomed: '#outer { zoom: 0.8 } #inner { zoom: 1.5; rotate: -30deg; margin: -30px }',
  'with a styled canvas':
    'canvas { box-sizing: border-box; padding: 4px 0 0 20px; border: 6px solid; rotate: 170deg } div > * { direction: rtl }',
};

export async function startDots(tab: Aimer, fit: PlayOptions['fit']): Promise<void> {
  await tab.evaluate(async (fit) => {
    await window.site.engine?.stop();
    document.body.innerHTML = '<style></style><div id="outer" style="margin: 140px 200px; width: 380px"></div>';
    const root = document.querySelector('#outer')!.attachShadow({ mode: 'open' });
    root.innerHTML = '<style></style><div id="inner" style="width: 380px; height: 290px"></div>';
    await window.site.start('dots', { parent: root.lastElementChild!, fit, transport: 'inline', paused: true });
    await window.site.engine.step();
  }, fit);
}

export function applyLayout(tab: Aimer, css: string): Promise<void> {
  return tab.evaluate((css) => {
    for (const root of [document.body, document.querySelector('#outer')!.shadowRoot!]) {
      root.querySelector('style')!.textContent = css;
    }
  }, css);
}

export async function findDots(tab: Aimer): Promise<Point[]> {
  const { data, width } = PNG.sync.read(await tab.screenshot());
  return DOTS.map(({ color }) => {
    const channel = color === 0xff0000 ? 0 : 1;
    let [x, y, count] = [0, 0, 0];
    for (let at = 0; 4 * at < data.length; at++) {
      if (data[4 * at + channel] - data[4 * at + 1 - channel] < 128) continue;
      [x, y, count] = [x + (at % width), y + Math.floor(at / width), count + 1];
    }
    if (count === 0) throw new Error('A dot is not drawn.');
    return [Math.round(x / count + 0.5), Math.round(y / count + 0.5)];
  });
}

export function pointersSeen(tab: Aimer) {
  return tab.evaluate(async () => (await window.site.engine.step().then(window.site.engine.inputFrame)).pointers);
}

/** How far the game's pointer is from a place in the picture. */
export async function missOf(tab: Aimer, { x, y }: { x: number; y: number }): Promise<number> {
  const [pointer] = await pointersSeen(tab);
  return pointer ? Math.hypot(pointer.screen.x - x, pointer.screen.y - y) : Infinity;
}

export async function expectTrueAim(tab: Aimer, message: string): Promise<void> {
  const worstMiss = async () => {
    const misses = [];
    for (const [index, place] of (await findDots(tab)).entries()) {
      await tab.mouseMove(...place);
      misses.push(await missOf(tab, DOTS[index]));
    }
    return Math.max(...misses);
  };
  await expect.poll(worstMiss, { timeout: 15_000, message }).toBeLessThan(2);
}

/** For the fit `'natural'`, where the picture fills the canvas's parent. */
export async function expectTrueDragOutside(tab: Aimer): Promise<void> {
  const outside = await tab.evaluate((): Point => {
    const holder = window.site.engine.canvas.parentElement!;
    const mark = holder.appendChild(document.createElement('div'));
    mark.style.cssText = 'position: absolute; left: -25%; top: 50%';
    const { x, y } = mark.getBoundingClientRect();
    mark.remove();
    return [Math.round(x), Math.round(y)];
  });
  await tab.mouseMove(...(await findDots(tab))[0]);
  await tab.mouseDown();
  await tab.mouseMove(...outside);
  await expect.poll(() => missOf(tab, { x: -VIEW.width / 4, y: VIEW.height / 2 }), { timeout: 15_000 }).toBeLessThan(2);
  await tab.mouseUp();
}

/** Asks from a click, as a browser demands. */
export async function enterFullscreen(tab: Aimer): Promise<void> {
  await tab.evaluate(() =>
    addEventListener('click', () => void window.site.engine.canvas.requestFullscreen(), { once: true }),
  );
  await tab.mouseMove(5, 5);
  await tab.mouseDown();
  await tab.mouseUp();
  await expect.poll(() => tab.evaluate(() => document.fullscreenElement !== null), { timeout: 15_000 }).toBe(true);
}
