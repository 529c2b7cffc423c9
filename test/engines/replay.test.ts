import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import type { Engine } from 'stagecue/browser';
import { simulate } from 'stagecue/node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { examplesUrl } from '../browser/examples-site.ts';
import { launchBrowser } from '../browser/harness.ts';
import { launch } from './browsers/index.ts';
import { untilStarted } from './until-started.ts';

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

describe('a recording made by playing the arena in Chromium replays to the same hash in', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-engines-'));
  let played: { bytes: number[]; hash: string; points: number };
  let script: string;

  beforeAll(async () => {
    const browser = await launchBrowser({ webgl: false });
    const page = await browser.newPage({ viewport: { width: 320, height: 300 } });
    await page.goto(`${examplesUrl()}arena/?paused&threads=2`);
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
    await browser.close();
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

  it.each(['firefox', 'webkit'] as const)('%s, on workers', async (name) => {
    const tab = await launch(name);
    onTestFinished(() => tab.close());
    // The picture is not looked at, and a large one takes most of the time.
    await tab.resize(480, 300);
    await tab.goto(`${examplesUrl()}arena/?paused&threads=2`);
    await untilStarted(tab);
    const hash = await tab.evaluate(async (bytes) => {
      await (engine as any)[Symbol.for('stagecue.conductor')]('replay', Uint8Array.from(bytes));
      await engine.step(600);
      return engine.hash();
    }, played.bytes);
    expect(hash).toBe(played.hash);
  });
});
