import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Engine } from 'stagecue/browser';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { examplesUrl } from '../browser/examples-site.ts';
import { launch, type Tab } from './browsers/index.ts';
import { blocksOf, differingBlocks } from './picture-difference.ts';
import { sampleInCi } from './sample.ts';
import { untilStarted } from './until-started.ts';

declare const engine: Engine;

const [WIDTH, HEIGHT] = [640, 360];

/** For each example, the keys that are held together and for how many ticks. */
const PLAY: Record<string, [keys: string[], ticks: number][]> = {
  arena: [
    [['Enter'], 3],
    [['KeyD', 'ArrowLeft'], 60],
  ],
  boxes: [
    [[], 30],
    [['KeyR'], 20],
  ],
  breakout: [
    [['Space'], 2],
    [['ArrowRight'], 30],
  ],
  dig: [
    [['Enter'], 2],
    [['KeyD'], 24],
    [['KeyS', 'KeyX'], 14],
  ],
  faults: [
    [['Enter'], 3],
    [['KeyA', 'ArrowUp'], 40],
  ],
  horde: [
    [['Enter'], 2],
    [['KeyD'], 8],
  ],
  platformer: [
    [[], 2],
    [['Enter'], 2],
    [[], 10],
    [['ArrowRight'], 60],
  ],
  quest: [
    [[], 2],
    [['ArrowDown'], 2],
    [[], 1],
    [['ArrowDown'], 2],
    [['Enter'], 4],
  ],
  'split-screen': [[['KeyD', 'ArrowLeft'], 40]],
  swarm: [
    [[], 10],
    [['KeyR'], 10],
  ],
  tabletop: [
    [['KeyN'], 2],
    [['KeyD'], 30],
  ],
};

/** The first is what the others are compared with. Its own pictures are checked by each example's tests. */
const BROWSERS = [
  { name: 'Chromium', start: () => launch('chromium'), renderer: 'pixi', isolated: 'shared' },
  { name: 'Firefox', start: () => launch('firefox'), renderer: 'pixi', isolated: 'shared' },
  {
    name: 'WebKit, as in Safari',
    start: () => launch('webkit', { likeSafari: true }),
    renderer: 'pixi',
    isolated: 'shared',
  },
  { name: 'WebKitGTK, as it comes', start: () => launch('webkit'), renderer: 'canvas', isolated: 'copied' },
];

interface Reference {
  readonly hash: string;
  readonly blocks: Float32Array;
  /** How many blocks are not of the commonest colour. */
  readonly drawn: number;
}

/** Canvas 2D draws no lights, so these have a picture for each renderer. */
const LIT = ['dig'];

const references = new Map<string, Reference>();

async function playExample(tab: Tab, url: string, example: string): Promise<void> {
  await tab.goto(`${url}${example}/?paused&seed=1&threads=2&deadlineMs=30000`);
  await untilStarted(tab);
  await tab.evaluate(
    async (width, height) => {
      const { style } = document.getElementById('stage')!;
      style.cssText = `position: fixed; z-index: 9; left: 0; top: 0; width: ${width}px; height: ${height}px; background: #000`;
      // A view that grows hears of its new size only once the page has been laid out.
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    },
    WIDTH,
    HEIGHT,
  );
  for (const [keys, ticks] of PLAY[example]) {
    for (const key of keys) await tab.keyDown(key);
    // Particles are made for each draw list that is drawn, so the pictures agree only if none is dropped.
    await tab.evaluate(async (ticks) => {
      for (let tick = 0; tick < ticks; tick++) {
        await engine.step(1);
        await new Promise(requestAnimationFrame);
      }
    }, ticks);
    for (const key of keys) await tab.keyUp(key);
  }
}

/** The picture once two in a row are alike and it is no longer blank. */
async function referenceOf(tab: Tab, hash: string): Promise<Reference> {
  let [blocks, drawn]: [Float32Array, number] = [new Float32Array(0), 0];
  const settled = async () => {
    const before = blocks;
    await tab.evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    });
    blocks = blocksOf(await tab.screenshot(), WIDTH, HEIGHT);
    const medians = [0, 1, 2].map((c) => blocks.filter((_, at) => at % 3 === c).sort()[Math.floor(blocks.length / 6)]);
    drawn = differingBlocks(
      blocks,
      blocks.map((_, at) => medians[at % 3]),
    );
    return drawn > 30 && blocks.every((value, at) => value === before[at]);
  };
  await expect.poll(settled, { timeout: 30_000 }).toBe(true);
  return { hash, blocks, drawn };
}

it('plays every example', () => {
  const folder = new URL('../../examples/', import.meta.url);
  expect(Object.keys(PLAY)).toEqual(
    readdirSync(folder).filter((name) => existsSync(new URL(`${name}/game.ts`, folder))),
  );
});

describe.each(BROWSERS)('in $name', ({ name, start, renderer, isolated: bestTransport }) => {
  let tab: Tab;
  beforeAll(async () => void (tab = await start()));
  afterAll(() => tab?.close());
  // A browser that has crashed would fail every test after it.
  afterEach(async ({ task }) => {
    const stopped =
      task.result?.state !== 'fail' &&
      (await tab
        .evaluate(() => engine.stop())
        .then(
          () => true,
          () => false,
        ));
    if (stopped) return;
    await tab.close();
    tab = await start();
  });

  const isolations = sampleInCi(
    [true, false],
    (isolated) => isolated || bestTransport === 'copied' || name === 'Firefox',
  );
  describe.each(isolations)('with isolation %s', (isolated) => {
    // Where isolation changes neither the transport nor the renderer, one example shows that.
    const all = isolated && bestTransport === 'copied' ? ['arena'] : Object.keys(PLAY);
    const inFull = isolated || bestTransport === 'copied';
    // In CI the first browser plays them all, and the others share them out, so that each has a second opinion.
    const place = BROWSERS.findIndex((browser) => browser.name === name);
    const isTurn = (index: number) => place === 0 || index % (BROWSERS.length - 1) === place - 1;
    const examples = sampleInCi(all, (example, index) =>
      inFull ? all.length === 1 || isTurn(index) : example === 'platformer',
    );
    it.each(examples)('%s starts, takes keys and draws what it should', async (example) => {
      await playExample(tab, examplesUrl(isolated), example);
      const { hash, ...ran } = await tab.evaluate(async () => ({
        isolated: crossOriginIsolated,
        renderer: engine.renderer,
        transport: engine.transport,
        restarts: (await engine.status()).restarts,
        hash: await engine.hash(),
      }));
      expect(ran).toEqual({ isolated, renderer, transport: isolated ? bestTransport : 'copied', restarts: 0 });

      const first = !references.has(example);
      if (first) references.set(example, await referenceOf(tab, hash));
      expect(hash).toBe(references.get(example)!.hash);
      const picture = LIT.includes(example) && renderer === 'canvas' ? `${example} unlit` : example;
      if (!references.has(picture)) references.set(picture, await referenceOf(tab, hash));
      const reference = references.get(picture)!;
      const wrongShare = async () => {
        const screenshot = await tab.screenshot();
        const folder = process.env.STAGECUE_SCREENSHOTS;
        if (folder) mkdirSync(folder, { recursive: true });
        if (folder) writeFileSync(join(folder, `${example} ${name} ${isolated}.png`), screenshot);
        return differingBlocks(blocksOf(screenshot, WIDTH, HEIGHT), reference.blocks) / reference.drawn;
      };
      await expect.poll(wrongShare, { timeout: 20_000 }).toBeLessThan(0.03);

      if (!first) return;
      const withoutKeys = await tab.evaluate(async () => {
        const { tick } = await engine.status();
        await engine.rewind(1);
        await engine.step(tick - 1);
        return engine.hash();
      });
      expect(withoutKeys).not.toBe(hash);
    });
  });
});
