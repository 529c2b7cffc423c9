import { fileURLToPath } from 'node:url';
import {
  Animation,
  Transform,
  defineGame,
  store,
  tiles,
  updater,
  write,
  type Scene,
  type SetupContext,
} from 'stagecue';
import { simulate, type Simulation } from 'stagecue/node';
import { expect, it, onTestFinished } from 'vitest';
import { FLY } from '../../examples/dig/assets.ts';
import { LIFT } from '../../examples/dig/cave/generate.ts';
import { cave } from '../../examples/dig/cave/map.ts';
import { CELL } from '../../examples/dig/cave/tile-set.ts';
import { OPTIONS } from '../../examples/dig/game.ts';
import { bat } from '../../examples/dig/prefabs.ts';
import { mine } from '../../examples/dig/scene.ts';
import { FULL_HEALTH, Miner, Trip } from '../../examples/dig/state.ts';

const assetBase = fileURLToPath(new URL('../../examples/public/dig', import.meta.url));
const { column, row } = LIFT;

/** The miner's row, from his first cell to the right, by the first letter of each terrain. */
const Seen = store('Seen', { cells: '' });
const look = updater('look', {
  stage: 'late',
  uses: { map: tiles(cave), seen: write(Seen) },
  run({ map, seen }) {
    seen.cells = [0, 1, 2, 3, 4, 5].map((n) => map.terrain('rock', column + n, row)?.[0] ?? '.').join('');
  },
});

/** Starts the game with the miner walled in, one cell of slate from a corridor. */
async function walledIn(more: (context: SetupContext) => void = () => {}) {
  const setup: Scene['setup'] = (context) => {
    mine.setup(context);
    const map = context.edit(tiles(cave));
    map.paintArea('rock', { column: column - 2, row: row - 2, columns: 12, rows: 5 }, 'slate');
    for (const n of [0, 2, 3, 4, 5]) map.paint('rock', column + n, row, null);
    more(context);
  };
  const scenes = { mine: { ...mine, setup, updaters: [look] } };
  const sim = await simulate(defineGame({ ...OPTIONS, scenes, start: 'mine' }), { seed: 1, assetBase });
  onTestFinished(() => sim.stop());
  await hold(sim, 'Enter', 2);
  return sim;
}

async function hold(sim: Simulation, key: string, ticks: number) {
  sim.keyboard.down(key);
  await sim.step(ticks);
  sim.keyboard.up(key);
  await sim.step();
}

const cells = async (sim: Simulation) => (await sim.read(Seen)).cells;
const health = async (sim: Simulation) => (await sim.read(Trip)).health;
const batAt = (n: number) =>
  bat(Transform({ x: (column + n + 0.5) * CELL, y: (row + 0.5) * CELL }), Animation({ name: FLY }));

async function minerColumn(sim: Simulation) {
  const [{ entity }] = await sim.read(Miner);
  return Math.floor((await sim.read(Transform, entity))!.x / CELL) - column;
}

it('lets the miner through what he digs, and brings the cells back with a rewind and with a snapshot', async () => {
  const sim = await walledIn();
  await hold(sim, 'KeyD', 30);
  expect([await minerColumn(sim), await cells(sim)]).toEqual([0, '.s....']);
  const [{ tick }, before] = [await sim.status(), await sim.hash()];

  await hold(sim, 'KeyX', 22);
  await hold(sim, 'KeyD', 20);
  await hold(sim, 'KeyC', 12);
  await hold(sim, 'KeyD', 30);
  expect([await minerColumn(sim), await cells(sim)]).toEqual([2, '...b..']);
  const [saved, after] = [await sim.snapshot(), await sim.hash()];

  await sim.rewind(tick);
  expect(await sim.hash()).toBe(before);
  await hold(sim, 'KeyD', 30);
  expect([await minerColumn(sim), await cells(sim)]).toEqual([0, '.s....']);

  await sim.restore(saved);
  expect(await sim.hash()).toBe(after);
  await hold(sim, 'KeyD', 10);
  expect([await minerColumn(sim), await cells(sim)]).toEqual([2, '...b..']);
});

it('keeps a bat off with a block, and loses to it through a hole', async () => {
  const sim = await walledIn(({ spawn }) => void spawn(...batAt(4)));
  await hold(sim, 'KeyX', 20);
  expect(await cells(sim)).toBe('......');
  const { tick } = await sim.status();
  await hold(sim, 'KeyC', 2);
  await sim.step(200);
  expect([await cells(sim), await health(sim)]).toEqual(['.b....', FULL_HEALTH]);

  await sim.rewind(tick);
  await sim.step(200);
  expect(await health(sim)).toBeLessThan(FULL_HEALTH);
  await sim.step(600);
  expect(await sim.read(Trip)).toMatchObject({ health: 0, phase: 'over' });
  await hold(sim, 'Space', 30);
  expect(await sim.read(Trip)).toMatchObject({ health: FULL_HEALTH, phase: 'playing' });
});

it('digs where a finger is, and runs by the stick', async () => {
  const sim = await walledIn();
  sim.touch(0).move(260, 112);
  sim.touch(0).down();
  await sim.step(25);
  sim.touch(0).up();
  sim.touchControls.stick('move', 1, 0);
  await sim.step(25);
  expect([await minerColumn(sim), await cells(sim)]).toEqual([2, '......']);
});
