import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch, type Browser, type KeyInput, type TouchHandle } from 'puppeteer-core';
import { openDisplay } from './display.ts';
import { FIRST_SIZE, callExpression, callResult, type Tab } from './tab.ts';

/** No update, telemetry or other call home, and anything that is left goes to a closed port on this machine. */
const OFFLINE = {
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 9,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 9,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.region.network.url': '',
  'browser.newtabpage.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.url': '',
  'toolkit.telemetry.enabled': false,
};

/** Mesa's software renderer is on Firefox's list of drivers to refuse. */
const SOFTWARE_WEBGL = { 'webgl.force-enabled': true };

function findFirefox(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = ['firefox-esr', 'firefox'].flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  if (!found) throw new Error('Firefox is not installed. .ci/run names the Debian packages that these tests need.');
  return found;
}

/** Puppeteer's own "Enter" is the one on the number pad. */
const keyOf = (code: string) => (({ Space: ' ', Enter: '\uE006' })[code] ?? code) as KeyInput;

async function startFirefox(): Promise<Browser> {
  const executablePath = findFirefox();
  const display = await openDisplay();
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    headless: false,
    env: display.env,
    userDataDir: join(display.home, 'profile'),
    timeout: 120_000,
    defaultViewport: FIRST_SIZE,
    extraPrefsFirefox: { ...OFFLINE, ...SOFTWARE_WEBGL },
    handleSIGTERM: false,
  }).catch((error) => display.close().then(() => Promise.reject(error)));
  const endAtOnce = () => {
    // Puppeteer gives Firefox a process group of its own.
    if (browser.connected) process.kill(-browser.process()!.pid!, 'SIGKILL');
    display.closeAtExit();
  };
  process.once('exit', endAtOnce);
  // Vitest ends its worker with this signal, and forbids `process.exit`.
  process.once('SIGTERM', () => (endAtOnce(), process.kill(process.pid, 'SIGTERM')));
  return browser;
}

/** Firefox takes seconds to start, so the tests of one process share it, each with storage and a cache of its own. */
let shared: Browser | undefined;

export async function launchFirefox(): Promise<Tab> {
  if (!shared?.connected) shared = await startFirefox();
  const context = await shared.createBrowserContext();
  const page = await context.newPage();
  const fingers = new Map<number, TouchHandle>();
  return {
    goto: async (url) => void (await page.goto(url, { timeout: 120_000 })),
    evaluate: async (work, ...args) => callResult(await page.evaluate(callExpression(work, args))),
    keyDown: (code) => page.keyboard.down(keyOf(code)),
    keyUp: (code) => page.keyboard.up(keyOf(code)),
    mouseMove: (x, y) => page.mouse.move(x, y),
    mouseDown: () => page.mouse.down(),
    mouseUp: () => page.mouse.up(),
    async touch(finger, at) {
      const down = fingers.get(finger);
      if (!at) await down?.end().then(() => fingers.delete(finger));
      else if (down) await down.move(...at);
      else fingers.set(finger, await page.touchscreen.touchStart(...at));
    },
    resize: (width, height) => page.setViewport({ width, height }),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: async () => void (context.browser().connected && (await context.close())),
  };
}
