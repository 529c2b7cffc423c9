import { type Browser, chromium } from 'playwright-core';
import { findBrowser } from '../../scripts/find-browser.js';

// Software rendering gives WebGL without a GPU, and the same pixels on a machine that has one.
const SOFTWARE_WEBGL = ['--use-gl=angle', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
// The window is not put together on that emulated GPU, where any element beside the canvas doubles a frame's cost.
const SOFTWARE_WINDOW = '--disable-gpu-compositing';
const NO_WEBGL = ['--disable-gpu', '--disable-software-rasterizer'];
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** A test that is not about drawing is much quicker without WebGL, on the Canvas 2D renderer. */
export async function launchBrowser({ webgl = true, args = [] as string[] } = {}): Promise<Browser> {
  const executablePath = await findBrowser();
  if (!executablePath) {
    throw new Error('No Chrome or Chromium was found. Run `npm test`, which installs one, or set CHROME_PATH.');
  }
  return chromium.launch({
    executablePath,
    args: [...(webgl ? SOFTWARE_WEBGL : NO_WEBGL), SOFTWARE_WINDOW, ...OFFLINE, ...args],
  });
}
