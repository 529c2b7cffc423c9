import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { stagecue } from 'stagecue/vite';
import { build } from 'vite';
import { launchBrowser } from '../browser/launch-browser.ts';
import { ISOLATED, hostStatically } from '../package/static-host.ts';
import { visit } from './first-frame.ts';
import { COLOR } from './idle-site/game.ts';
import { median, time, type Result } from './measure.ts';
import { privateMb } from './private-memory.ts';

const MORE = 16;
const ROUNDS = 3;
const SETTLING_MS = 2000;

const hasWorkers = (pid: number) =>
  readdirSync(`/proc/${pid}/task`).some((task) =>
    readFileSync(`/proc/${pid}/task/${task}/comm`, 'utf8').startsWith('DedicatedWorker'),
  );

/** Of the page's process, once each updater has run one tick. */
async function costOf(browser: Browser, url: string, updaters: number, empty: number) {
  const cost = { mb: 0, cpuMs: 0 };
  await visit(browser, `${url}#${updaters},${empty}`, COLOR, async (evaluate) => {
    assert.equal(await evaluate('window.started'), updaters + empty);
    await setTimeout(SETTLING_MS);
    const session = await browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const [page, ...others] = processInfo.filter(({ id, type }) => type === 'renderer' && hasWorkers(id));
    assert.equal(others.length, 0);
    Object.assign(cost, { mb: privateMb(page.id), cpuMs: 1000 * page.cpuTime });
    await session.detach();
  });
  return cost;
}

export default async function* (): AsyncIterable<Result> {
  const [root, outDir] = [
    fileURLToPath(new URL('./idle-site', import.meta.url)),
    mkdtempSync(join(tmpdir(), 'stagecue-idle-')),
  ];
  await build({ root, base: './', configFile: false, logLevel: 'error', plugins: [stagecue()], build: { outDir } });
  const [host, browser] = [await hostStatically(outDir, ISOLATED), await launchBrowser()];
  try {
    const pages = [
      [1, 0],
      [1 + MORE, 0],
      [1, MORE],
    ];
    const costs = pages.map((): Awaited<ReturnType<typeof costOf>>[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, [updaters, empty]] of pages.entries())
        costs[index].push(await costOf(browser, host.url, updaters, empty));
    }
    const measures = [
      ['mb', 'Memory', (mb: number) => `${mb.toFixed(2)} MB`],
      ['cpuMs', 'CPU time to start', time],
    ] as const;
    for (const [what, title, shown] of measures) {
      const [base, ...grown] = costs.map((rounds) => median(rounds.map((cost) => cost[what])));
      const [ours, empty] = grown.map((total) => (total - base) / MORE);
      yield {
        name: `${title} of an idle updater's worker, over an empty worker's`,
        detail: `${shown(ours)} against ${shown(empty)}`,
        ratio: ours / empty,
      };
    }
  } finally {
    await Promise.all([browser.close(), host.close()]);
    rmSync(outDir, { recursive: true, force: true });
  }
}
