import { fileURLToPath } from 'node:url';
import { LoadGame, SaveEnded, SaveGame, defineGame, saves, store, updater, write } from 'stagecue';
import { afterEach, expect, it, vi } from 'vitest';
import { checkDeterminism } from '../../tools/check/index.ts';
import { ticksIn, treeOf, type Branch } from '../../tools/check/path-tree.ts';
import { main } from '../../tools/cli/index.ts';
import type { Path } from '../../tools/explore/play/step.ts';
import { sampleInCi } from '../engines/sample.ts';

const file = fileURLToPath(new URL('../games/behind-a-button.ts', import.meta.url));

afterEach(() => void vi.unstubAllEnvs());

async function check(sin: string, ...flags: string[]) {
  vi.stubEnv('STAGECUE_TEST_SIN', sin);
  let [out, error] = ['', ''];
  const code = await main(['check', file, ...flags], {
    out: (more) => (out += more),
    error: (more) => (error += more),
  });
  return { code, text: out || error };
}

const QUICK = ['--ticks', '10', '--search-ticks', '2000'];

it('gets past a title screen with a button, to a level that calls Math.random', async () => {
  expect(await check('dice')).toEqual({
    code: 1,
    text: expect.stringMatching(/Updater "walk" calls Math\.random\.\n.*\nat .*behind-a-button\.ts:\d+\S*\s*$/),
  });
});

it('does not get there by random keys alone, and says so', async () => {
  expect(await check('dice', '--ticks', '10', '--search-ticks', '0')).toEqual({
    code: 0,
    text: expect.stringMatching(/^10 ticks came out the same[^]*Never reached:\n {2}scenes +level, vault, credits\n/),
  });
});

const MODULE_VARIABLES: [string, RegExp][] = [
  ['counter', /updater "count"\.\nThe store Loot, field "gold" is 1 in the first run and \d+ in a run with rollbacks/],
  ['flag', /updater "open"\.\n.* in a run with rollbacks/],
];

it.each(sampleInCi(MODULE_VARIABLES, ([sin]) => sin === 'counter'))(
  'names the updater of a late scene that keeps a %s in a module variable',
  async (sin, message) => {
    const { code, text } = await check(sin, ...QUICK);
    expect([code, text]).toEqual([1, expect.stringMatching(message)]);
    expect(text).toMatch(/module variable.*\nThe game was in scene "vault"/);
  },
);

it('passes the same game once it keeps the rules, and lists only what no input reaches', async () => {
  const { code, text } = await check('none', ...QUICK, '--json');
  expect([code, JSON.parse(text)]).toMatchObject([
    0,
    { ticks: 10, findings: [], unreached: { scenes: ['credits'], updaters: ['boast'], states: [] } },
  ]);
});

it('raises no false alarm in a game that saves and loads between its rollbacks', async () => {
  const Loads = store('Loads', { count: 0 }, { persist: true });
  const slots = updater('slots', {
    uses: { ended: SaveEnded, loads: write(Loads) },
    run({ ended, loads }, { input, emit, switchScene }) {
      if (input.pressed('save')) emit(SaveGame({ slot: 'a' }));
      if (input.pressed('load')) emit(LoadGame({ slot: 'a' }));
      for (const { action, error } of ended) if (action === 'load' && !error && ++loads.count === 3) switchScene('end');
    },
  });
  const game = defineGame({
    input: { save: ['KeyS'], load: ['KeyL'] },
    features: [saves()],
    scenes: { play: { updaters: [slots] }, end: {} },
    start: 'play',
  });
  const report = await checkDeterminism(game, { ticks: 100, searchTicks: 1000 });
  expect(report).toMatchObject({ findings: [], unreached: { scenes: [] } });
});

it('fails at a fault that the search meets', async () => {
  expect(await check('fault', ...QUICK)).toEqual({
    code: 1,
    text: expect.stringMatching(/Updater "count" threw .* The vault caves in\.\n.*behind-a-button/),
  });
});

it('blames a hint that throws, and no module variable', async () => {
  const progress = (): number => {
    throw new Error('No hero yet.');
  };
  const game = defineGame({ scenes: { only: {} }, start: 'only', explore: { progress } });
  const { findings } = await checkDeterminism(game, { ticks: 5 });
  expect(findings).toEqual([{ message: 'The hint "progress" threw after tick 0: No hero yet.' }]);
});

it('refuses a search of a negative length', async () => {
  expect(await check('none', '--search-ticks=-1')).toMatchObject({ text: expect.stringContaining('`searchTicks`') });
});

it('joins paths into a tree that has each of them, and no tick twice', () => {
  const pathOf = (keys: string): Path => keys.match(/(.)\1*/g)!.map((run) => ({ ticks: run.length, keys: [run[0]] }));
  const leaves = (branches: readonly Branch[]): string[] =>
    branches.flatMap(({ steps, next }) => {
      const own = steps.map(({ keys }) => keys![0]).join('');
      return next.length > 0 ? leaves(next).map((rest) => own + rest) : own;
    });
  const tree = treeOf(['aa', 'aaab', 'aac', 'aaabb', 'd', 'aac'].map(pathOf), () => [{ ticks: 1, keys: ['.'] }]);
  expect(leaves(tree)).toEqual(['aaabb.', 'aac.', 'd.']);
  expect(ticksIn(tree)).toBe(10);
});
