import { fileURLToPath } from 'node:url';
import { Transform, defineGame, type Scene, type SetupContext } from 'stagecue';
import { simulate, type Simulation } from 'stagecue/node';
import { expect, it, onTestFinished } from 'vitest';
import { CONTROLS } from '../../examples/horde/controls.ts';
import { defeat, levelUp, victory } from '../../examples/horde/menus.ts';
import { ENEMY_PREFABS, PICKUP_PREFABS } from '../../examples/horde/prefabs.ts';
import { BREEDS } from '../../examples/horde/rules/breeds.ts';
import { DAWN, TICK_RATE, polar } from '../../examples/horde/rules/night.ts';
import { PICKUPS } from '../../examples/horde/rules/pickups.ts';
import { FIRST_RANKS } from '../../examples/horde/rules/upgrades.ts';
import { night } from '../../examples/horde/scenes.ts';
import { Card, Hero, Night, Pickup, Progress, Tally } from '../../examples/horde/state.ts';
import { VIEW } from '../../examples/horde/theme.ts';

const assetBase = fileURLToPath(new URL('../../examples/public/horde', import.meta.url));

async function nightWith(more: (context: SetupContext) => void) {
  const staged: Scene = { ...night, setup: (context) => (night.setup!(context), more(context)) };
  const scenes = { night: staged, levelUp, victory, defeat };
  const sim = await simulate(defineGame({ view: VIEW, input: CONTROLS, pointer: true, scenes, start: 'night' }), {
    seed: 1,
    assetBase,
  });
  onTestFinished(() => sim.stop());
  return sim;
}

const overlays = async (sim: Simulation) => (await sim.status()).overlays;
const pickup = (name: string, x: number) =>
  PICKUP_PREFABS[PICKUPS.findIndex((kind) => kind.name === name)](Transform({ x }));

it('pulls a far jewel with a magnet, and gives the upgrade that is clicked for the level', async () => {
  const sim = await nightWith(({ spawn }) =>
    [pickup('magnet', 10), pickup('jewel', 150)].forEach((parts) => spawn(...parts)),
  );
  await sim.step(30);
  expect(await sim.read(Pickup)).toEqual([]);
  expect(await overlays(sim)).toEqual(['levelUp']);

  const { upgrade } = (await sim.read(Card))[1];
  sim.mouse.click(640, 370);
  await sim.step(3);
  expect(await overlays(sim)).toEqual([]);
  expect(await sim.read(Progress)).toMatchObject({
    level: 2,
    ranks: { ...FIRST_RANKS, [upgrade]: FIRST_RANKS[upgrade] + 1 },
  });
});

it('slays what comes near, loses to a ring of gourds, and begins afresh', async () => {
  const gourd = BREEDS.findIndex(({ name }) => name === 'gourd');
  const sim = await nightWith(({ spawn }) => {
    spawn(...ENEMY_PREFABS[0](Transform({ y: 13 })));
    for (const angle of [2.8, 4, 5.2, 6.4]) spawn(...ENEMY_PREFABS[gourd](Transform(polar(angle, 20))));
  });
  await sim.step(80);
  expect(await overlays(sim)).toEqual(['defeat']);
  expect(await sim.read(Tally)).toEqual({ kills: 1 });

  sim.keyboard.press('Space');
  await sim.step();
  expect([await overlays(sim), await sim.read(Hero), await sim.read(Tally)]).toMatchObject([
    [],
    [{ health: 100 }],
    { kills: 0 },
  ]);
});

it('is won at dawn, when the horde is at 20,000', async () => {
  const sim = await nightWith(({ edit }) => void (edit(Night).ticks = DAWN * TICK_RATE - 2));
  await sim.step();
  expect(await overlays(sim)).toEqual([]);
  await sim.step();
  expect([await overlays(sim), (await sim.read(Night)).crowd]).toEqual([['victory'], 20_000]);
});
