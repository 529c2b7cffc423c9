import { afterAll, afterEach, beforeAll, describe, expect, inject, it } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/harness.ts';
import type {} from '../browser/sites/engine/main.ts';
import { playChurn } from '../games/churn-script.ts';
import { start } from '../games/run.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';

let apart: BuiltSite;
beforeAll(async () => void (apart = await buildSite('test/browser/sites/engine', undefined, { shareChunks: false })));
afterAll(() => apart?.close());

let nodesHash: string | undefined;
async function hashInNode(): Promise<string> {
  const sim = await start('churn', { transport: 'inline', seed: 1 });
  return playChurn(sim, sim.keyboard);
}

describe.each(ENGINES)('in %s', (name) => {
  let tab: Tab;
  beforeAll(async () => void (tab = await launch(name, { likeSafari: true })));
  afterEach(() => tab.evaluate(() => window.site.engine?.stop()));
  afterAll(() => tab?.close());

  /** For what is alike in the others, since only in WebKit does the conductor's worker start the workers that it cues. */
  const inCiOnly = (...names: string[]) => it.each(sampleInCi([name], () => names.includes(name)));

  async function open(url = inject('engineSite').isolated): Promise<void> {
    await tab.goto(url);
    await expect.poll(() => tab.evaluate(() => 'site' in window), { timeout: 30_000 }).toBe(true);
  }

  const playChurnInTab = (beforeStep: (ticks: number) => Promise<unknown>) =>
    playChurn(
      {
        step: (ticks) => beforeStep(ticks).then(() => tab.evaluate((ticks) => window.site.engine.step(ticks), ticks)),
        hash: () => tab.evaluate(() => window.site.engine.hash()),
      },
      { down: (code) => tab.keyDown(code), up: (code) => tab.keyUp(code) },
    );

  async function expectNodesHashSoon(): Promise<void> {
    const sim = await start('churn', { transport: 'inline', seed: 1 });
    await Promise.all([sim.step(30), tab.evaluate(() => window.site.engine.step(30))]);
    expect(await tab.evaluate(() => window.site.engine.hash())).toBe(await sim.hash());
  }

  /** Keeps the page's thread busy for well over a deadline, and tells what the game did. */
  const blockPage = (game: 'stamped' | 'titled', transport: 'shared' | 'copied') =>
    tab.evaluate(
      async (game, transport) => {
        await window.site.start(game, { transport, deadlineMs: 1000 });
        const { engine } = window.site;
        while ((await engine.status()).tick < 5);
        const from = Date.now();
        while (Date.now() < from + 2500);
        const to = Date.now();
        const { tick } = await engine.status();
        while ((await engine.status()).tick < tick + 5);
        const times = game === 'stamped' ? (await engine.read<{ times: number[] }>('Stamps')).times : [];
        const { recoveries } = await engine.status();
        return { recoveries, ticksMeanwhile: times.filter((time) => time > from && time < to).length };
      },
      game,
      transport,
    );

  const transports = sampleInCi(
    ['shared', 'copied'] as const,
    (transport) => transport === 'shared' || name === 'webkit',
  );
  it.each(transports)('ticks on %s while the page is blocked', async (transport) => {
    await open();
    const { recoveries, ticksMeanwhile } = await blockPage('stamped', transport);
    expect(recoveries).toEqual([]);
    expect(ticksMeanwhile).toBeGreaterThan(5);
  });

  it("reaches Node's hash with commands that are lent in shared memory", async () => {
    await open();
    const hash = await tab.evaluate(async () => {
      await window.site.start('splitting', { transport: 'shared', paused: true, seed: 1, threads: 2, maxWorkers: 2 });
      const { engine } = window.site;
      await engine.step(8);
      return engine.hash();
    });
    const sim = await start('splitting', { transport: 'inline', seed: 1 });
    await sim.step(8);
    expect(hash).toBe(await sim.hash());
  });

  inCiOnly('chromium', 'webkit')("does not take a blocked page for an endless loop in the page's updater", async () => {
    await open();
    expect((await blockPage('titled', 'copied')).recoveries).toEqual([]);
  });

  it.each(sampleInCi(['shared', 'copied'] as const, (transport) => (transport === 'copied') === (name === 'chromium')))(
    "reaches Node's hash on %s through a kill, a hang and a lost conductor",
    async (transport) => {
      await open();
      await tab.evaluate(
        (transport) =>
          window.site.start('churn', { transport, paused: true, seed: 1, threads: 2, maxWorkers: 2, deadlineMs: 2000 }),
        transport,
      );
      const restarts = () => tab.evaluate(async () => (await window.site.engine.status()).restarts);
      const inject = (injection: object) =>
        tab.evaluate((injection) => window.site.engine.inject(injection as never), injection);
      const hash = await playChurnInTab(async (ticks) => {
        if (ticks === 100) await inject({ kind: 'kill', stage: 'physicsPairs', tick: 20 });
        if (ticks === 50) await inject({ kind: 'hang', stage: 'update', tick: 120 });
        if (ticks !== 450) return;
        const { recoveries } = await tab.evaluate(() => window.site.engine.status());
        expect(await restarts(), JSON.stringify(recoveries)).toBe(2);
        await inject({ kind: 'throw', actor: 'conductor' });
        await expect.poll(restarts, { timeout: 60_000 }).toBe(3);
      });
      expect(hash).toBe((nodesHash ??= await hashInNode()));
    },
  );

  inCiOnly('chromium', 'webkit')(
    'moves actors between workers, blames a hang in a batch on its updater, and outlives the conductor',
    async () => {
      await open();
      const { hash, recoveries, workers } = await tab.evaluate(
        async (transport) => {
          const options = {
            transport,
            placement: 'adaptive',
            paused: true,
            seed: 1,
            threads: 2,
            deadlineMs: 1500,
          } as const;
          await window.site.start('churn', options);
          const { engine } = window.site;
          await engine.inject({ kind: 'hang', updater: 'recover', tick: 3 });
          await engine.inject({ kind: 'move', updater: 'wander', tick: 10, times: 3 });
          await engine.step(30);
          return {
            hash: await engine.hash(),
            recoveries: (await engine.status()).recoveries,
            workers: engine.workers(),
          };
        },
        name === 'chromium' ? ('copied' as const) : ('shared' as const),
      );
      const sim = await start('churn', { transport: 'inline', seed: 1 });
      await sim.step(30);
      expect(hash).toBe(await sim.hash());
      expect(recoveries).toMatchObject([{ actor: 'updater:recover', tick: 3 }]);
      expect(workers.sort()).toEqual(['conductor', 'light actors', 'renderer', 'updater:recover']);

      await tab.evaluate(() => window.site.engine.inject({ kind: 'throw', actor: 'conductor' }));
      await expect
        .poll(() => tab.evaluate(async () => (await window.site.engine.status()).restarts), { timeout: 60_000 })
        .toBe(2);
      await Promise.all([sim.step(5), tab.evaluate(() => window.site.engine.step(5))]);
      expect(await tab.evaluate(() => window.site.engine.hash())).toBe(await sim.hash());
      expect(await tab.evaluate(() => window.site.engine.workers())).not.toContain('updater:recover');
    },
  );

  it('gives shared memory to each new worker at the first try', async () => {
    await open();
    const recoveries = await tab.evaluate(async () => {
      await window.site.start('churn', { transport: 'shared', paused: true, seed: 1, maxWorkers: 1 });
      const { engine } = window.site;
      for (let tick = 0; tick < 12; tick++) {
        await engine.inject({ kind: 'throw', stage: 'update', tick });
        await engine.step(1);
      }
      return (await engine.status()).recoveries;
    });
    expect(
      recoveries.map(({ tick }) => tick),
      JSON.stringify(recoveries),
    ).toEqual([...Array(12).keys()]);
  });

  inCiOnly('webkit')('runs a build whose worker was bundled apart', async () => {
    await open(apart.plainUrl);
    await tab.evaluate(() => window.site.start('churn', { paused: true, seed: 1, maxWorkers: 1 }));
    await expectNodesHashSoon();
    expect(await tab.evaluate(() => window.site.engine.renderer)).toBe('pixi');
  });

  inCiOnly('webkit')('runs a worker script that waits to be told its game by the page', async () => {
    await open();
    await tab.evaluate(() => {
      const worker = () => {
        const told = window.site.worker('' as never);
        told.addEventListener('message', () => told.postMessage('churn'), { once: true });
        return told;
      };
      return window.site.start('churn', { paused: true, seed: 1, maxWorkers: 1, worker });
    });
    await expectNodesHashSoon();
  });
});
