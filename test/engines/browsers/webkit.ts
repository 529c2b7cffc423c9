import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { end, openDisplay, started } from './display.ts';
import { FIRST_SIZE, callExpression, callResult, type Tab } from './tab.ts';

/** How WebDriver writes the keys that type no character. */
const KEYS: Record<string, string> = {
  Space: ' ',
  Enter: '\uE007',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  F2: '\uE032',
};
const PATIENCE_MS = 120_000;

const keyOf = (code: string) => KEYS[code] ?? code.replace(/^(Key|Digit)/, '').toLowerCase();

function findMiniBrowser(): string | undefined {
  const places = readdirSync('/usr/lib').map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`);
  return places.find(existsSync);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function request(method: string, url: string, body?: object): Promise<any> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit's driver answered ${url} with "${value.error}": ${value.message}`);
  return value;
}

/** The driver prints nothing when it is ready. */
async function listening(url: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await request('GET', `${url}/status`);
    } catch (error) {
      if (tries === 600) throw error;
      await pause(50);
    }
  }
}

/**
 * WebKitGTK's MiniBrowser, through its WebDriver server. As it comes, it has neither shared memory nor WebGL in
 * workers. Safari has both, and `likeSafari` turns them on. It also turns off Skia's GPU backend, which
 * Safari lacks, and which crashes when it is given a worker's WebGL frames.
 */
export async function launchWebKit(likeSafari: boolean): Promise<Tab> {
  const [display, port] = await Promise.all([openDisplay(), freePort()]);
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], {
    env: {
      ...display.env,
      ...(likeSafari && { JSC_useSharedArrayBuffer: '1', WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1' }),
    },
    stdio: 'ignore',
  });
  let session = `http://127.0.0.1:${port}`;
  const post = (path: string, body: object) => request('POST', `${session}/${path}`, body);
  try {
    await started(driver);
    await listening(session);
    const timeouts = { script: PATIENCE_MS, pageLoad: PATIENCE_MS };
    const args = ['--automation', ...(likeSafari ? ['--features=+AllowWebGLInWorkers'] : [])];
    const alwaysMatch = { timeouts, 'webkitgtk:browserOptions': { binary: findMiniBrowser(), args } };
    session += `/session/${(await post('session', { capabilities: { alwaysMatch } })).sessionId}`;
  } catch (error) {
    if (driver.pid) await end(driver);
    await display.close();
    throw error;
  }
  const act = (source: object, action: object) => post('actions', { actions: [{ ...source, actions: [action] }] });
  const keyboard = { type: 'key', id: 'keyboard' };
  const mouse = { type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' } };
  const tab: Tab = {
    async goto(url) {
      await post('url', { url });
      // The driver can answer before the page has loaded, when the browser changes process for it.
      await tab.evaluate(async () => {
        if (document.readyState !== 'complete') await new Promise((resolve) => addEventListener('load', resolve));
      });
    },
    async evaluate(work, ...args) {
      return callResult(
        await post('execute/async', { script: `${callExpression(work, args)}.then(arguments[0])`, args: [] }),
      );
    },
    keyDown: (code) => act(keyboard, { type: 'keyDown', value: keyOf(code) }),
    keyUp: (code) => act(keyboard, { type: 'keyUp', value: keyOf(code) }),
    mouseMove: (x, y) => act(mouse, { type: 'pointerMove', x: Math.round(x), y: Math.round(y) }),
    mouseDown: () => act(mouse, { type: 'pointerDown', button: 0 }),
    mouseUp: () => act(mouse, { type: 'pointerUp', button: 0 }),
    async resize(width, height) {
      const outer = await request('GET', `${session}/window/rect`);
      const inner = await tab.evaluate(() => ({ width: innerWidth, height: innerHeight }));
      await post('window/rect', {
        width: width + outer.width - inner.width,
        height: height + outer.height - inner.height,
      });
    },
    screenshot: async () => Buffer.from(await request('GET', `${session}/screenshot`), 'base64'),
    async close() {
      await request('DELETE', session).catch(() => undefined);
      await end(driver);
      await display.close();
    },
  };
  await tab.resize(FIRST_SIZE.width, FIRST_SIZE.height);
  return tab;
}
