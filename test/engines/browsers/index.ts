import { launchChromium } from './chromium.ts';
import { launchFirefox } from './firefox.ts';
import type { EngineName, Tab } from './tab.ts';
import { launchWebKit } from './webkit.ts';

export { ENGINES, type EngineName, type Tab } from './tab.ts';

/** Starts a browser that has WebGL, with one page of 800 by 600. */
export function launch(engine: EngineName): Promise<Tab> {
  return { chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit }[engine]();
}
