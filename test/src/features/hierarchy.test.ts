import { Body, ChildOf, Collider, Timer, Transform, Velocity } from 'stagecue';
import { contacts, updater, type SetupContext, type Updater } from 'stagecue';
import { expect, it } from 'vitest';
import { gameOf, start } from '../../games/run.ts';

async function run(ticks: number, setup: (context: SetupContext) => void, updaters: Updater[] = []) {
  const sim = await start(gameOf(updaters, setup), { transport: 'inline' });
  await sim.step(ticks);
  return sim.read(Transform);
}

it('matches a plain loop down a chain whose children come before their parents', async () => {
  const local = { x: 5, y: -2, rotation: 0.25, scaleX: 1.125, scaleY: 1.125 };
  const rows = await run(1, ({ spawn, add }) => {
    for (let e = 0; e < 8; e++) spawn(Transform({ x: 10 }));
    for (let e = 0; e < 7; e++) add(e, ChildOf({ parent: e + 1, ...local }));
  });
  let [x, y, angle, scale] = [10, 0, 0, 1];
  for (let e = 6; e >= 0; e--) {
    x += scale * (5 * Math.cos(angle) + 2 * Math.sin(angle));
    y += scale * (5 * Math.sin(angle) - 2 * Math.cos(angle));
    angle += 0.25;
    scale *= 1.125;
    const near = (value: number): unknown => expect.closeTo(value, 4);
    expect(rows[e]).toMatchObject({ x: near(x), y: near(y), rotation: near(angle), scaleY: near(scale) });
  }
});

it('takes a chain deeper than the call stack', async () => {
  const rows = await run(1, ({ spawn, add }) => {
    for (let e = 0; e <= 20_000; e++) spawn(Transform());
    for (let e = 0; e < 20_000; e++) add(e, ChildOf({ parent: e + 1, x: 1 }));
  });
  expect(rows[0].x).toBe(20_000);
});

it('mirrors the offset and the turn under a flipped parent', async () => {
  const rows = await run(1, ({ spawn }) => {
    spawn(Transform(), ChildOf({ parent: spawn(Transform({ scaleX: -1 })), x: 8, rotation: 0.5 }));
  });
  expect(rows[1]).toMatchObject({ x: -8, rotation: -0.5, scaleX: -1 });
});

it.each(['update', 'late'] as const)('places a child of a Body in the tick that %s spawns it', async (stage) => {
  const arm = updater('arm', { stage, run: (_, { spawn }) => void spawn(Transform(), ChildOf({ parent: 0, x: 8 })) });
  const rows = await run(2, ({ spawn }) => void spawn(Transform(), Velocity({ x: 60 }), Body()), [arm]);
  expect(rows.map(({ x }) => x)).toEqual([2, 10, 10]);
});

it('despawns descendants in the tick their parent goes, but for those that are kept', async () => {
  const rows = await run(2, ({ spawn, add }) => {
    const grandchild = spawn(Transform());
    const root = spawn(Transform({ x: 3 }), Timer({ seconds: 2 / 60, despawn: true }));
    add(grandchild, ChildOf({ parent: spawn(Transform(), ChildOf({ parent: root })) }));
    const kept = spawn(Transform(), ChildOf({ parent: root, x: 1, keep: true }));
    spawn(Transform(), ChildOf({ parent: kept, x: 1 }));
  });
  expect(rows).toMatchObject([
    { entity: 3, x: 4 },
    { entity: 4, x: 5 },
  ]);
});

it('names the entities of a cycle', async () => {
  const looped = run(1, ({ spawn, add }) => {
    for (let e = 0; e < 4; e++) spawn(Transform());
    [1, 2, 3, 1].forEach((parent, e) => add(e, ChildOf({ parent })));
  });
  await expect(looped).rejects.toThrow('ChildOf leads 1 → 2 → 3 → 1.');
});

it('places the children that a setup spawns before the first tick', async () => {
  const rows = await run(0, ({ spawn }) => void spawn(Transform(), ChildOf({ parent: spawn(Transform({ x: 3 })) })));
  expect(rows[1].x).toBe(3);
});

it('finds the contacts of a child where its Body has just taken it', async () => {
  const touched: number[] = [];
  const feel = updater('feel', {
    stage: 'late',
    uses: { hits: contacts(ChildOf) },
    run: ({ hits }, { tick }) => void touched.push(...Array.from(hits, () => tick)),
  });
  const setup = ({ spawn }: SetupContext) => {
    const parent = spawn(Transform(), Velocity({ x: 6000 }), Body());
    spawn(Transform(), ChildOf({ parent }), Collider({ radius: 1 }));
    spawn(Transform({ x: 200 }), Collider({ radius: 1 }));
  };
  await run(2, setup, [feel]);
  expect(touched).toEqual([1]);
});
