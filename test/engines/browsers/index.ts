import { launchChromium } from './chromium.ts';
import { launchFirefox } from './firefox.ts';
import type { EngineName, Tab } from './tab.ts';
import { launchWebKit } from './webkit.ts';

export { ENGINES, type EngineName, type Tab } from './tab.ts';

/**
 * Starts a browser with one page of 800 by 600. WebKit's workers have WebGL and shared memory only with `likeSafari`,
 * and the others' always.
 */
export function launch(engine: EngineName, { likeSafari = false } = {}): Promise<Tab> {
  return { chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit }[engine](likeSafari);
}
