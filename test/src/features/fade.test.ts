import { Camera, Fade, Flash, SELF, Transform, defineGame, event, updater, type Part } from 'stagecue';
import { expect, it } from 'vitest';
import { gameOf, start } from '../../games/run.ts';

const Done = event<{ entity: number }>('Done');
const done = Done({ entity: SELF });

async function run(...parts: Part[]) {
  const heard: number[][] = [];
  const listen = updater('listen', {
    stage: 'late',
    uses: { events: Done },
    run: ({ events }, { tick }) => void heard.push(...events.map(({ entity }) => [tick, entity])),
  });
  const game = gameOf([listen], ({ spawn }) => void [spawn(), spawn(Transform(), Camera(), ...parts)]);
  return { sim: await start(game, { transport: 'inline' }), heard };
}

it('fades out in its seconds, says so once, and stays', async () => {
  const { sim, heard } = await run(Fade({ seconds: 4.15, event: done }));
  await sim.step(83);
  expect(await sim.read(Fade)).toMatchObject([{ progress: 1 / 3 }]);
  await sim.step(200);
  expect([heard, await sim.read(Fade)]).toMatchObject([[[248, 1]], [{ progress: 1 }]]);
});

it('removes a fade in and a flash as each ends, and leaves the camera', async () => {
  const { sim, heard } = await run(Fade({ from: 1, to: 0, event: done }), Flash({ event: done }));
  await sim.step(40);
  expect(heard.map(([tick]) => tick)).toEqual([14, 29]);
  expect([await sim.read(Fade), await sim.read(Flash), await sim.read(Camera)]).toMatchObject([
    [],
    [],
    [{ entity: 1 }],
  ]);
});

it('ends in one tick if it has no length, and despawns its entity if asked', async () => {
  const { sim, heard } = await run(Flash({ seconds: 0, despawn: true, event: done }));
  await sim.step(1);
  expect([heard, await sim.read(Camera)]).toEqual([[[0, 1]], []]);
});

it.each([-1, NaN, Infinity])('refuses %d seconds', async (seconds) => {
  const { sim } = await run(Flash({ seconds }));
  await expect(sim.step(1)).rejects.toThrow(/Flash\.seconds of entity 1 is .*\nGive a finite number/);
});

it('stands still under an overlay', async () => {
  const pause = updater('pause', { run: (_, { tick, openOverlay }) => void (tick === 14 && openOverlay('menu')) });
  const scenes = { level: { updaters: [pause], setup: ({ spawn }: any) => void spawn(Fade()) }, menu: {} };
  const sim = await start(defineGame({ scenes, start: 'level' }), { transport: 'inline' });
  await sim.step(60);
  expect(await sim.read(Fade)).toMatchObject([{ progress: 0.5 }]);
});
