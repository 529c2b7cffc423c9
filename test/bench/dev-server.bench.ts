import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build } from 'vite';
import { launchBrowser } from '../browser/harness.ts';
import { checkout } from '../package/install.ts';
import { linkStarter } from '../package/link-starter.ts';
import { npmStart } from '../package/npm-start.ts';
import { ISOLATED, hostStatically } from '../package/static-host.ts';
import { visit } from './first-frame.ts';
import { median, time, type Result } from './measure.ts';

const ROUNDS = 3;
/** Each page, with a colour that only its game draws. */
const EXAMPLES = { 'breakout/': 0xff9f45, 'platformer/': 0x74c2f4, 'boxes/': 0x191442 };

async function* compare(browser: Browser, project: string, configFile: string, pages: Record<string, number>) {
  const outDir = mkdtempSync(join(tmpdir(), 'stagecue-built-'));
  await build({
    configFile: join(project, configFile),
    root: join(project, configFile, '..'),
    base: './',
    logLevel: 'error',
    build: { outDir },
  });
  const sites = [await npmStart(project), await hostStatically(outDir, ISOLATED)];
  try {
    for (const [page, color] of Object.entries(pages)) {
      const times = sites.map((): number[] => []);
      for (let round = 0; round <= ROUNDS; round++) {
        for (const [index, { url }] of sites.entries()) {
          const { navigatedAt, shownAt } = await visit(browser, `${url}${page}index.html`, color);
          times[index].push(shownAt - navigatedAt);
        }
      }
      const [served, built] = times.map(([, ...later]) => median(later));
      yield {
        name: `Time for ${page.slice(0, -1) || 'the starter'} to open under npm start, over its built page's`,
        detail: `${time(served)} against ${time(built)}; ${time(times[0][0])} the first time that the server is asked`,
        ratio: served / built,
        atMost: 2,
      };
    }
  } finally {
    await Promise.all(sites.map((site) => site.close()));
    rmSync(outDir, { recursive: true });
  }
}

export default async function* (): AsyncIterable<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-dev-'));
  const browser = await launchBrowser();
  try {
    yield* compare(browser, checkout, 'examples/vite.config.ts', EXAMPLES);
    yield* compare(browser, linkStarter(join(folder, 'game')), 'vite.config.ts', { '': 0x4cc9f0 });
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
