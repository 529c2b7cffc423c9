import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import type { Engine } from 'stagecue/browser';
import { simulate } from 'stagecue/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildSite, launchBrowser } from '../browser/harness.ts';

declare const engine: Engine;

/** JavaScriptCore's shell has the language and little else. */
const BARE_SHELL = `
  const report = print;
  const console = { log: print, warn: print, error: print };
  const cancelled = new Set();
  const startTimer = globalThis.setTimeout;
  let timers = 0;
  globalThis.setTimeout = (callback, ms = 0) => { const id = ++timers; startTimer(() => cancelled.has(id) || callback(), ms); return id; };
  globalThis.clearTimeout = globalThis.clearInterval = (id) => cancelled.add(id);
  globalThis.setInterval = () => 0;
  globalThis.AbortController = class { signal = {}; abort() {} };
  globalThis.URL = class { constructor(path) { this.href = path; } toString() { return this.href; } };`;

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

describe('a recording made by playing the arena in Chromium replays to the same hash in', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-engines-'));
  let played: { bytes: number[]; hash: string; points: number };
  let script: string;

  beforeAll(async () => {
    const [browser, site] = await Promise.all([
      launchBrowser({ webgl: false }),
      buildSite('examples', ['arena/index.html']),
    ]);
    const page = await browser.newPage({ viewport: { width: 320, height: 300 } });
    await page.goto(`${site.isolatedUrl}arena/?paused&threads=2`);
    await page.waitForFunction(() => 'engine' in window);
    await page.keyboard.down('Space');
    for (const key of ['KeyD', 'KeyS', 'KeyA', 'KeyW', 'ArrowLeft', 'KeyD']) {
      await page.keyboard.down(key);
      await page.evaluate(() => engine.step(100));
      await page.keyboard.up(key);
    }
    played = await page.evaluate(async () => ({
      bytes: [...(await engine.recording())],
      hash: await engine.hash(),
      points: (await engine.read<{ best: number }>('Score')).best,
    }));
    await Promise.all([browser.close(), site.close()]);
    expect(played.points).toBeGreaterThan(0);
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('./replayer.ts', import.meta.url))],
      bundle: true,
      write: false,
      define: { RECORDING: JSON.stringify(played.bytes), 'import.meta.url': '"http://localhost/"' },
    });
    script = outputFiles[0].text;
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

  it('Node', async () => {
    const sim = await simulate(new URL('../../examples/arena/game.ts', import.meta.url), {
      replay: Uint8Array.from(played.bytes),
      maxWorkers: 2,
    });
    onTestFinished(() => sim.stop());
    await sim.step(600);
    expect(await sim.hash()).toBe(played.hash);
  });

  it('JavaScriptCore', async () => {
    writeFileSync(join(folder, 'replay.js'), BARE_SHELL + script);
    expect((await promisify(execFile)('jsc', [join(folder, 'replay.js')])).stdout.trim()).toBe(played.hash);
  });

  it('Firefox', async () => {
    const server = createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url ?? '', 'http://localhost');
      if (pathname === '/report') server.emit('report', searchParams.get('outcome'));
      response.setHeader('content-type', pathname === '/replay.js' ? 'text/javascript; charset=utf-8' : 'text/html');
      const page =
        '<script>const report = (outcome) => fetch("/report?" + new URLSearchParams({ outcome }))</script><script src="/replay.js"></script>';
      response.end(pathname === '/replay.js' ? script : page);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const preferences = Object.entries(OFFLINE).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
    );
    writeFileSync(join(folder, 'user.js'), preferences.join('\n'));
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const firefox = spawn('firefox-esr', ['--headless', '--no-remote', '--profile', folder, url], {
      stdio: 'ignore',
      env: { ...process.env, HOME: folder },
    });
    const exited = once(firefox, 'exit');
    onTestFinished(async () => {
      firefox.kill();
      server.close().closeAllConnections();
      await exited;
    });
    expect(await Promise.race([once(server, 'report'), exited])).toEqual([played.hash]);
  });
});
