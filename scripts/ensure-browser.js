import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './find-browser.js';
import { run, runInstalled } from './run.js';

/**
 * Installs Chromium, unless the machine has Chrome or Chromium.
 * @returns {Promise<void>}
 */
export async function ensureBrowser() {
  if (await findBrowser()) return;
  if (process.getuid?.() === 0 && isDebian()) {
    console.log("No Chrome or Chromium was found. Installing Debian's.");
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    run('apt-get', ['update', '-qq'], { env });
    // Without a font, Chromium draws no text.
    run('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation'], { env });
  } else {
    console.log("No Chrome or Chromium was found. Installing Playwright's. To use another, set CHROME_PATH.");
    runInstalled('playwright-core/cli.js', ['install', '--no-shell', 'chromium']);
  }
}

/**
 * Ubuntu does not count: its package only points to a snap, which does not run in a container.
 * @returns {boolean}
 */
function isDebian() {
  return existsSync('/etc/os-release') && /^ID="?debian"?$/m.test(readFileSync('/etc/os-release', 'utf8'));
}
