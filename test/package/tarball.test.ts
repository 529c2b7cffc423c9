import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { filterProblems } from '@arethetypeswrong/core/problems';
import { transformSync } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { llmsText } from '../../site/llms.js';
import { collectErrors, launchBrowser } from '../browser/harness.ts';
import { deadLinks, pagesIn } from '../docs/markdown-links.ts';
import { sourcesOf, threadsWithPixi } from './built-files.ts';
import { typeErrors } from './declarations.ts';
import { checkout, installStarter } from './install.ts';
import { npmStart } from './npm-start.ts';
import { copyTarball } from './shared-tarball.ts';
import { shell } from './shell.ts';
import { filesIn, hostStatically } from './static-host.ts';
import { describeTemplates } from './template-suite.ts';

const COLORS = { player: 0x4cc9f0, coin: 0xffd166, rock: 0xff5d73 };
const SCORE = '{"points":1,"best":1}';
/** The policy that docs/hosting.md gives. */
const POLICY = "default-src 'self'";

const folder = mkdtempSync(join(tmpdir(), 'stagecue-tarball-'));
const game = join(folder, 'My Gáme');
const dist = join(game, 'dist');
let tarball: string;

beforeAll(async () => {
  const packing = copyTarball(join(folder, 'engine'));
  await installStarter(game, packing);
  tarball = await packing;
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function importsOfEntries(except?: string): string {
  const { exports } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  const names = Object.keys(exports).filter((path) => !path.endsWith('.json') && path !== except);
  return names.map((path, index) => `export * as entry${index} from 'stagecue${path.slice(1)}';\n`).join('');
}

describe.concurrent('the packed package, in the starter that it wrote', () => {
  it('passes npm test', async () => {
    expect(await shell(game, 'npm test')).toMatch(/Tests +2 passed/);
  });

  it('builds with each module once, and without the inspector', async () => {
    // The maps lie beside files that they do not change.
    await shell(game, 'npm run build -- --sourcemap hidden');
    const sources = filesIn(dist).flatMap((file) => sourcesOf(dist, file));
    expect(sources).toContainEqual(expect.stringMatching(/src\/game\.ts$/));
    expect(sources.filter((source, index) => sources.indexOf(source) !== index)).toEqual([]);
    expect(sources.filter((source) => source.includes('tools/inspector'))).toEqual([]);
  });

  it('is depended on by its path, from a folder that git will not fill with packages', () => {
    const manifest = JSON.parse(readFileSync(join(game, 'package.json'), 'utf8'));
    expect(manifest).toMatchObject({
      name: 'my-game',
      dependencies: { stagecue: expect.stringMatching(/^file:\.\.\/engine\/.*\.tgz$/) },
    });
    expect(readFileSync(join(game, '.gitignore'), 'utf8')).toContain('node_modules');
  });

  it('loads every entry point in Node, but the one that imports Pixi', async () => {
    writeFileSync(join(game, 'probes/entries.js'), `${importsOfEntries('./lights/pixi')}console.log('loaded');`);
    expect(await shell(game, 'node probes/entries.js')).toBe('loaded');
  });

  it('simulates a TypeScript and a JavaScript game in Node, which then ends by itself', async () => {
    const { code } = transformSync(readFileSync(join(game, 'src/game.ts'), 'utf8'), { loader: 'ts' });
    writeFileSync(join(game, 'probes/plain.js'), code);
    const scores = ['../src/game.ts', 'plain.js'].map((file) => shell(game, `node probes/score.js ${file}`));
    expect(await Promise.all(scores)).toEqual([SCORE, SCORE]);
  });

  it('tells a game that needs Rapier how to install it', async () => {
    expect(existsSync(join(game, 'node_modules/@dimforge'))).toBe(false);
    await expect(shell(game, 'node probes/score.js rigid.js')).rejects.toThrow(
      'Install it: npm install @dimforge/rapier2d-deterministic-compat',
    );
  });

  it('tells one who serves a game how to install Colyseus', async () => {
    await expect(shell(game, 'npx stagecue serve src/game.ts --port 0')).rejects.toThrow(
      'Run: npm install @colyseus/core @colyseus/ws-transport',
    );
  });

  it('has the whole manual and llms.txt, with every link and picture', () => {
    const installed = join(game, 'node_modules/stagecue');
    expect(pagesIn(installed)).toEqual(pagesIn(checkout));
    expect(readFileSync(join(installed, 'llms.txt'), 'utf8')).toBe(llmsText());
    expect(deadLinks(installed, ['llms.txt', ...pagesIn(installed)])).toEqual([]);
  });

  it('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    expect((await publint({ pack, level: 'warning' })).messages).toEqual([]);
  });

  it('passes attw, as a package of ES modules only', async () => {
    const analysis = await checkPackage(createPackageFromTarballData(readFileSync(tarball)));
    if (!analysis.types) throw new Error('attw found no types.');
    const kinds = ['node16-esm', 'bundler'] as const;
    expect(kinds.flatMap((resolutionKind) => filterProblems(analysis, { resolutionKind }))).toEqual([]);
  });

  it('has declarations that compile for every entry point, and refuse a mistake', () => {
    writeFileSync(join(game, 'probes/types.ts'), importsOfEntries());
    // The starter has no Colyseus, whose room is what `stagecue/server` makes.
    expect(typeErrors(game, ['probes/types.ts', 'probes/mistake.ts'])).toEqual([
      expect.stringMatching(/server\/match-room\.d\.ts.*Cannot find module '@colyseus\/core'/),
    ]);
  });
});

describe('the starter in a browser', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  async function openPage() {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 } });
    onTestFinished(() => page.close());
    return { page, errors: collectErrors(page) };
  }

  async function inView(page: Page) {
    const { data } = PNG.sync.read(await page.screenshot());
    const seen = new Set<number>();
    for (let offset = 0; offset < data.length; offset += 4) seen.add(data.readUIntBE(offset, 3));
    return Object.fromEntries(Object.entries(COLORS).map(([name, color]) => [name, seen.has(color)]));
  }

  /** The first coin lies to the player's right, and there is no rock until it is taken. */
  async function takeCoin(page: Page, errors: string[]) {
    const sight = (act?: () => Promise<void>) =>
      expect.poll(async () => (await act?.(), { ...(await inView(page)), errors }), { timeout: 40_000 });
    await sight().toEqual({ player: true, coin: true, rock: false, errors: [] });
    await page.mouse.click(20, 20);
    // The first picture can come before the page listens, so the key is pressed anew each time.
    const holdRight = () => page.keyboard.up('KeyD').then(() => page.keyboard.down('KeyD'));
    await sight(holdRight).toMatchObject({ rock: true, errors: [] });
  }

  it('plays under npm start, isolated and with no reload, and opens the inspector on F2', async () => {
    const site = await npmStart(game);
    onTestFinished(() => site.close());
    const { page, errors } = await openPage();
    let loads = 0;
    page.on('request', (request) => (loads += Number(request.isNavigationRequest())));
    await page.goto(site.url);
    await takeCoin(page, errors);
    await page.keyboard.press('F2');
    await page.getByRole('tab', { name: 'Statecharts' }).waitFor();
    expect([await page.evaluate(() => crossOriginIsolated), loads, errors]).toEqual([true, 1, []]);
  });

  it('plays from a sub-path of a plain host, with Pixi in the renderer alone', async () => {
    const host = await hostStatically(dist);
    onTestFinished(() => host.close());
    const { page, errors } = await openPage();
    await page.goto(host.url);
    await takeCoin(page, errors);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(await threadsWithPixi(page, dist)).toEqual(['renderer']);
  });

  it("plays in another origin's sandboxed iframe, under a strict content security policy", async () => {
    const host = await hostStatically(dist, { 'Content-Security-Policy': POLICY });
    const portalFolder = mkdtempSync(join(folder, 'portal-'));
    const frame = `<iframe src="${host.url}" sandbox="allow-scripts allow-same-origin" width="380" height="280"></iframe>`;
    writeFileSync(join(portalFolder, 'index.html'), frame);
    const portal = await hostStatically(portalFolder);
    onTestFinished(async () => void (await Promise.all([host.close(), portal.close()])));
    const { page, errors } = await openPage();
    await page.goto(portal.url);
    await takeCoin(page, errors);
  });
});

describeTemplates(game);
