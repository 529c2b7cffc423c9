import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, CDPSession } from 'playwright-core';
import { PNG } from 'pngjs';

const GIVE_UP_MS = 60_000;
const LOOK_MS = 150;
const MOST_LOOKS = 20;

/** Both by `Date.now()`. */
export interface Visit {
  readonly navigatedAt: number;
  readonly shownAt: number;
}

export type Evaluate = (expression: string) => Promise<any>;

function holds(png: string, color: number): boolean {
  const { data } = PNG.sync.read(Buffer.from(png, 'base64'));
  for (let offset = 0; offset < data.length; offset += 4) if (data.readUIntBE(offset, 3) === color) return true;
  return false;
}

/** Chromium goes on building a new window for half a second of CPU, which would be taken from the page that is timed. */
async function untilIdle(root: CDPSession): Promise<void> {
  const cpuMs = async () =>
    (await root.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
  for (let look = 0; look < MOST_LOOKS; look++) {
    const before = await cpuMs();
    await sleep(LOOK_MS);
    if (Math.abs((await cpuMs()) - before) < LOOK_MS / 5) return;
  }
}

/**
 * Opens a page with an empty cache, and watches the compositor's frames for the first with a colour in it.
 * It speaks the DevTools protocol itself, because Playwright holds each new worker back until it has attached to it.
 */
export async function visit(
  browser: Browser,
  url: string,
  color: number,
  afterwards?: (evaluate: Evaluate) => Promise<void>,
): Promise<Visit> {
  const root = await browser.newBrowserCDPSession();
  const { browserContextId } = await root.send('Target.createBrowserContext');
  const { targetId } = await root.send('Target.createTarget', { url: 'about:blank', browserContextId });
  const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: false });

  const answers: ((result: any) => void)[] = [];
  const send = (method: string, params: object) =>
    new Promise<any>((resolve, reject) => {
      const message = JSON.stringify({ id: answers.push(resolve), method, params });
      root.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  const shown = new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error(`${url} did not show its game.`)), GIVE_UP_MS).unref();
    root.on('Target.receivedMessageFromTarget', ({ message }) => {
      const { id, result, method, params } = JSON.parse(message);
      answers[id - 1]?.(result);
      if (method !== 'Page.screencastFrame') return;
      if (holds(params.data, color)) resolve(params.metadata.timestamp * 1000);
      else send('Page.screencastFrameAck', { sessionId: params.sessionId }).catch(reject);
    });
  });
  try {
    await send('Emulation.setDeviceMetricsOverride', { width: 800, height: 600, deviceScaleFactor: 1, mobile: false });
    await send('Page.enable', {});
    await send('Page.startScreencast', { format: 'png', maxWidth: 200, maxHeight: 150 });
    // The new window's own start is no part of either game's.
    await send('Page.captureScreenshot', {});
    await untilIdle(root);
    await send('Page.navigate', { url });
    const shownAt = await shown;
    const { result } = await send('Runtime.evaluate', { expression: 'performance.timeOrigin' });
    await send('Page.stopScreencast', {});
    await afterwards?.(async (expression) => {
      const { result } = await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
      return result.value;
    });
    return { navigatedAt: result.value, shownAt };
  } finally {
    await root.send('Target.disposeBrowserContext', { browserContextId });
    await root.detach();
  }
}
