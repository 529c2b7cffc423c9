import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { GameError } from 'stagecue';
import { simulate, type SimulateOptions } from 'stagecue/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { gameOf, start } from '../../games/run.ts';

function project(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), 'a gäme '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return join(folder, Object.keys(files)[0]);
}

const withScene = (scene: string, top = '') =>
  `import { defineGame, image, store } from 'stagecue';\n${top}\n` +
  `export default defineGame({ scenes: { only: { ${scene} } }, start: 'only' });`;

const liveWorkers = () => (process.report.getReport() as { workers: unknown[] }).workers.length;

describe('a game file', () => {
  it('may import other files, installed packages, and images that lie beside it', async () => {
    const file = project({
      'game.ts': withScene(
        "assets: [ship, image('same', 'art/ship.png'), image('imported', url)], setup({ edit }) { edit(Info).answer = answer; }",
        "import { ship } from './art/ship'; import url from './art/ship.png'; import { answer } from 'oracle';\n" +
          "const Info = store('Info', { answer: 0 });",
      ),
      'art/ship.ts':
        "import { image } from 'stagecue'; export const ship = image('ship', new URL('./ship.png', import.meta.url));",
      'art/ship.png': PNG.sync.write(new PNG({ width: 1, height: 1 })),
      'node_modules/oracle/index.js': "exports.answer = Number(require('fs').readFileSync(__dirname + '/answer'));",
      'node_modules/oracle/answer': '42',
    });
    const sim = await simulate(file);
    expect(await sim.read('Info')).toEqual({ answer: 42 });
    await sim.stop();
  });

  it.each([
    ['names it as a peer', { peerDependencies: { stagecue: '*' } }, "export * from './aging.js';"],
    ['depends on one that does', { dependencies: { inner: '*' } }, "export * from 'inner';"],
    ['imports it without saying so', {}, "import 'stagecue'; export * from './aging.js';"],
  ])('shares its engine with an installed package that %s', async (_, manifest, index) => {
    const aging = `import { Timer, component, f32, feature, store, updater, write } from 'stagecue';
      export const Age = component('Age', { ticks: f32() });
      feature('aging', { components: [Age], steps: [{ phase: 'advance', each: [Age], run: ({ write }) => void write(Age).ticks[0]++ }] });
      export const fuse = () => Timer({ seconds: 0.01, despawn: true });
      const count = updater('count', { uses: { all: write(store('All', { runs: 0 })) }, run: ({ all }) => void all.runs++ });
      export const counting = feature('counting', { updaters: [count] });`;
    const file = project({
      'game.ts': `import { defineGame } from 'stagecue'; import { Age, counting, fuse } from '@some/feature';
        const setup = ({ spawn }) => { spawn(Age()); spawn(Age(), fuse()); };
        export default defineGame({ features: [counting], scenes: { only: { setup } }, start: 'only' });`,
      'node_modules/@some/feature/package.json': JSON.stringify({ type: 'module', ...manifest }),
      'node_modules/@some/feature/index.js': index,
      'node_modules/@some/feature/aging.js': aging,
      'node_modules/inner/package.json': '{ "type": "module", "peerDependencies": { "stagecue": "*" } }',
      'node_modules/inner/index.js': aging,
    });
    const sim = await simulate(file, { transport: 'inline' });
    onTestFinished(() => sim.stop());
    await sim.step(3);
    expect([await sim.read('Age'), await sim.read('All')]).toEqual([[{ entity: 0, ticks: 3 }], { runs: 3 }]);
  });

  it.each([
    ['does not compile', 'const = 1;', /does not compile\.\n.*game\.ts:1:7/],
    ['exports no game', 'export const a = 1;', /default export.*not a game/],
    ['throws as it loads', "throw new Error('no fuel');", /no fuel/],
    ['has a setup that throws', withScene("setup() { throw new Error('no props'); }"), /scene "only" threw: no props/],
    ['has an async setup', withScene('async setup() {}'), /Remove `async`/],
    ['lists a missing image', withScene("assets: [image('ship', 'ship.png')]"), /Image "ship".*ship\.png.*ENOENT/],
    ['lists what is no image', withScene("assets: [image('ship', 'game.ts')]"), /it is not an image/],
    [
      'throws only in a worker',
      withScene(
        '',
        "import { workerData } from 'node:worker_threads'; if (workerData?.control) throw new Error('shy');",
      ),
      /The worker for ".*" did not start: shy/,
    ],
  ])('that %s is refused, and no worker is left', async (_, source, message) => {
    await expect(simulate(project({ 'game.ts': source }))).rejects.toThrow(message);
    expect(liveWorkers()).toBe(0);
  });

  it('that never finishes loading in a worker is given up', async () => {
    const top = "import { workerData } from 'node:worker_threads'; if (workerData?.control) for (;;);";
    const starting = simulate(project({ 'game.ts': withScene('', top) }), { startDeadlineMs: 200 });
    await expect(starting).rejects.toThrow(/not ready within 200 ms/);
  });

  it('that is not there is named', async () => {
    await expect(start('nowhere')).rejects.toThrow(/There is no game at .*nowhere\.ts/);
  });
});

describe('options', () => {
  it.each([
    [{ transport: 'shard' }, /Did you mean "shared"/],
    [{ thread: 2 }, /Did you mean "threads"/],
    [{ threads: 0 }, /`threads` must be a whole number from 1/],
    [{ seed: 0.5 }, /`seed` must be a whole number/],
    [{ deadlineMs: -1 }, /`deadlineMs` must be/],
    [{ transport: 'copied' }, /load the game from its file/],
  ])('%o are refused', async (options, message) => {
    await expect(simulate(gameOf([]), options as SimulateOptions)).rejects.toThrow(message);
  });

  it('a bad count of ticks or a bad key is refused, and the game goes on', async () => {
    const sim = await start(gameOf([]));
    await expect(sim.step(-1)).rejects.toThrow(GameError);
    expect(() => sim.keyboard.down('d')).toThrow('Did you mean "KeyD"?');
    await expect(sim.read('Transfrom')).rejects.toThrow('Did you mean "Transform"?');
    await sim.step(0);
    await sim.step();
    expect(await sim.status()).toMatchObject({ tick: 1, state: 'paused' });
  });
});

describe('stepping', () => {
  it('takes calls in the order they were made, awaited or not', async () => {
    const sim = await start('coin');
    void sim.step(5);
    sim.keyboard.down('KeyA');
    void sim.step(2);
    expect(await sim.read('Transform')).toMatchObject([{ x: -8 }, { x: 100 }]);
  });

  it('by stage goes through all six, shows each result, and ends where stepping by tick does', async () => {
    const [byStage, byTick] = await Promise.all([start('coin'), start('coin')]);
    byStage.keyboard.down('KeyD');
    byTick.keyboard.down('KeyD');
    const seen = [];
    for (let n = 0; n < 8; n++) {
      seen.push([await byStage.stepStage(), (await byStage.read<{ x: number }[]>('Transform'))[0].x]);
    }
    expect(seen.join(' ')).toBe('input,0 update,4 physicsInsert,4 physicsPairs,4 late,4 swap,4 input,4 update,8');
    await Promise.all([byStage.step(), byTick.step(2)]);
    expect(await byStage.hash()).toBe(await byTick.hash());
  });
});

describe('stop', () => {
  it.each(['inline', 'shared'] as const)('on %s rejects the step under way and later calls', async (transport) => {
    const sim = await start('coin', { transport });
    const endless = expect(sim.step(1e12)).rejects.toThrow('stopped');
    await new Promise(setImmediate);
    await sim.stop();
    await endless;
    await expect(sim.hash()).rejects.toThrow('stopped');
  });

  it('leaves no worker or listener, and the game starts again', async () => {
    const listeners = process.listenerCount('exit');
    for (let round = 0; round < 2; round++) {
      const sim = await start('coin');
      await sim.step(2);
      expect(liveWorkers()).toBe(sim.workers().length);
      await Promise.all([sim.stop(), sim.stop()]);
      expect([liveWorkers(), process.listenerCount('exit')]).toEqual([0, listeners]);
    }
  });
});
