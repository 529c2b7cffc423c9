import type { SimulateOptions, Simulation } from 'stagecue/node';
import { expect, it } from 'vitest';
import { DeviceInput } from '../../actors/conductor/tick/input/device-input.ts';
import { World } from '../../src/core/world/world.ts';
import game from '../../examples/tabletop/game.ts';
import { start } from '../games/run.ts';

const FILE = '../../examples/tabletop/game';

/** `midway` comes in the middle of a drag, with a rebinding in force and a stick held. */
async function play(sim: Simulation, midway: () => Promise<Simulation> = async () => sim) {
  await sim.rebind('hide', ['KeyX']);
  sim.gamepad().stick('right', 0, 0.25);
  sim.mouse.move(288, 288);
  sim.mouse.down();
  sim.mouse.move(300, 288);
  await sim.step(2);
  sim = await midway();
  sim.mouse.move(416, 288);
  sim.mouse.up();
  sim.keyboard.press('KeyX');
  sim.mouse.wheel(0, -100);
  await sim.step(6);
  expect((await sim.read<object[]>('Token'))[0]).toMatchObject({ column: 5, row: 3, hidden: true });
  return sim.hash();
}

const plainRun = async (options?: SimulateOptions) => play(await start(game, options));

it.each(['shared', 'copied'] as const)(
  'gives the same hash on %s, though the input actor is killed',
  async (transport) => {
    const sim = await start(FILE, { transport, maxWorkers: 1, threads: 1 });
    const kill = () => sim.inject({ kind: 'kill', actor: 'input', stage: 'input' }).then(() => sim);
    expect(await play(sim, kill)).toBe(await plainRun());
    expect((await sim.status()).restarts).toBe(1);
  },
);

it('replays, and goes on from a snapshot taken in the middle of a drag', async () => {
  const first = await start(game);
  const hash = await play(first);
  const again = await start(game, { replay: await first.recording() });
  await again.step(8);
  expect(await again.hash()).toBe(hash);
  await first.rewind(2);
  const snapshot = await first.snapshot();
  const other = await start(game);
  expect(
    await play(other, () =>
      other
        .step(3)
        .then(() => other.restore(snapshot))
        .then(() => other),
    ),
  ).toBe(hash);
});

it('lets two fingers zoom the tabletop', async () => {
  const sim = await start(game);
  for (const spread of [100, 150]) {
    [sim.touch(0), sim.touch(1)].forEach((finger, index) => {
      finger.move(480 + (index ? spread : -spread), 100);
      finger.down();
    });
    await sim.step(2);
  }
  expect(await sim.read('Camera')).toMatchObject([{ zoom: 1.5 }]);
});

it('cues nobody in a tick without news', () => {
  const devices = new DeviceInput(new World(0), game, undefined);
  expect(devices.open()).toEqual([]);
  devices.push({ type: 'blur' });
  expect(devices.open()).toHaveLength(1);
});
