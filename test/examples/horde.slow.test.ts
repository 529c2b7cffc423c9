import { fileURLToPath } from 'node:url';
import { Transform } from 'stagecue';
import { simulate, type SimulateOptions } from 'stagecue/node';
import { expect, it, onTestFinished } from 'vitest';
import { Hero, Tally } from '../../examples/horde/state.ts';

const GAME = new URL('../../examples/horde/game.ts', import.meta.url);
const assetBase = fileURLToPath(new URL('../../examples/public/horde', import.meta.url));

async function walkByPointer(options: SimulateOptions) {
  const sim = await simulate(GAME, { seed: 1, assetBase, maxWorkers: 3, ...options });
  onTestFinished(() => sim.stop());
  sim.keyboard.press('Enter');
  await sim.step(2);
  sim.mouse.move(1200, 360);
  sim.mouse.down();
  await sim.step(240);
  const [{ entity }] = await sim.read(Hero);
  return { hash: await sim.hash(), x: (await sim.read(Transform, entity))!.x, ...(await sim.read(Tally)) };
}

it('fights to one hash on the three transports', async () => {
  const inline = await walkByPointer({ transport: 'inline', threads: 1 });
  expect(inline.x).toBeGreaterThan(200);
  expect(inline.kills).toBeGreaterThan(0);
  expect(await walkByPointer({ transport: 'shared', threads: 2 })).toEqual(inline);
  expect(await walkByPointer({ transport: 'copied', threads: 3 })).toEqual(inline);
});
