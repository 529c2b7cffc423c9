import {
  Collider,
  Polygon,
  drawn,
  PolygonCollider,
  Shape,
  Transform,
  all,
  component,
  defineGame,
  i32,
  store,
  updater,
  write,
  type UpdaterContext,
} from 'stagecue';
import { RigidBody } from 'stagecue/rapier';
import { testGame } from 'stagecue/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openSimulation } from '../../actors/hosts/node/simulate.ts';
import { gameOf, start } from '../games/run.ts';

const Purse = store('Purse', { coins: 0 });
const Tally = store('Tally', {});
const Health = component('Health', { left: i32() });

it.each<[(data: any) => unknown, RegExp]>([
  [({ purse }) => purse.coins++, /declare it with write\(\)/],
  [({ at }) => (at.x += 1), /index it: at\.x\[e\]/],
  [({ tally }) => (tally.hasOwnProperty = (tally.hasOwnProperty ?? 0) + 1), /put a prefix before keys/],
  [({ tally }) => (tally.hasOwnProperty.wins = 1), /put a prefix before keys/],
  [() => document.title, /thread: 'main'/],
  [() => Shape({ color: '#ff8800' as never }), /Write 0xff8800/],
])('gives the fix for a slip in an updater: %#', async (run, fix) => {
  const sim = await start(
    gameOf([updater('slip', { uses: { purse: Purse, tally: write(Tally), at: write(Transform) }, run })]),
  );
  await expect(sim.step()).rejects.toThrow(fix);
});

it('gives the fix for a switch of scene in a setup', async () => {
  await expect(start(gameOf([], (context: any) => context.switchScene('only')))).rejects.toThrow(/Emit an event there/);
});

it('refuses a spawn from a run that is over', async () => {
  let kept: UpdaterContext | undefined;
  await (await start(gameOf([updater('keep', { run: (_, context) => void (kept = context) })]))).step();
  expect(() => kept!.spawn(Health())).toThrow(/"keep" asked for a change after.*\n.*Timer/);
});

it('has the check find a write to the row of an entity that lacks the component', async () => {
  const heal = updater('heal', {
    uses: { health: write(Health), sick: all(Health) },
    run: ({ health, sick }) => void (health.left[sick[0]] = 3),
  });
  await expect(expect(gameOf([heal])).toBeDeterministic({ ticks: 1 })).rejects.toThrow(
    /Health.left of an entity that has no Health \(entity undefined\)/,
  );
  await expect(gameOf([heal], ({ spawn }) => void spawn(Health()))).toBeDeterministic({ ticks: 1 });
});

it('advises of what is defined or spawned to no effect', async () => {
  updater('forgotten', { run() {} });
  const game = gameOf([updater('remembered', { run() {} })], ({ spawn }) => {
    spawn(Transform(), Shape({ radius: 1 }));
    spawn(Shape({ radius: 1 }));
    spawn(Transform(), RigidBody(), Collider({ radius: 1 }));
    spawn(Transform(), PolygonCollider());
    spawn(Polygon({ points: [0, 0, 9, 0, 5, 5] as never }), drawn(component('Halo'))());
  });
  const { sim, call } = await openSimulation(game, {});
  const advice = new Map((await call('inspect', 'advice')) as [string, string][]);
  await sim.stop();
  expect([advice.has('forgotten'), advice.has('remembered'), advice.has('Collider Transform')]).toEqual([
    true,
    false,
    false,
  ]);
  expect([advice.get('Polygon points'), advice.get('Polygon Transform')].join()).toMatch(/as { x, y }[^]*entity 4/);
  expect(advice.get('no pixi module')).toMatch('Nothing draws a Halo');
  expect(advice.get('Shape Transform')).toMatch('The Shape of entity 1 does nothing without a Transform');
  expect(advice.get('PolygonCollider Collider')).toMatch('entity 3 does nothing without a Collider');
  expect([advice.get('RigidBody RigidCollider'), advice.get('no physics')].join()).toMatch(/entity 2[^]*rapier\(\)/);
});

it('tells a pointer that moves from one at rest, and runs an updater that only a scene lists', async () => {
  const Moves = store('Moves', { at: [] as number[][] });
  const follow = updater('follow', {
    uses: { moves: write(Moves) },
    run: ({ moves }, { input, tick }) => void (input.pointerMoved && moves.at.push([tick, input.pointer!.x])),
  });
  const sim = await testGame(defineGame({ pointer: true, scenes: { only: { updaters: [follow] } }, start: 'only' }));
  for (const x of [10, 10, 30]) {
    await sim.step(2);
    sim.mouse.move(x, 5);
  }
  await sim.step(2);
  expect(await sim.read(Moves)).toEqual({
    at: [
      [2, 10],
      [6, 30],
    ],
  });
});

it('gives the fix for read(store) in a setup, and for a value given straight to switchScene', async () => {
  await expect(start(gameOf([], ({ read }) => read(Purse as never)))).rejects.toThrow(
    /store "Purse".*\nWrite edit\(Purse\)/,
  );
  const leave = updater('leave', {
    run: (_, { tick, switchScene }) =>
      tick === 0 ? ['only'].forEach(switchScene) : (switchScene as any)('only', { level: 2 }),
  });
  await expect((await start(gameOf([leave]))).step(2)).rejects.toThrow(
    /tick 1: switchScene\(\) has no option "level".\nUse one of: "data"/,
  );
});

it('warns in a test of an updater that an overlay has taken from every scene, and says where a wait ended', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  const [music, menu, boss] = ['music', 'menu', 'boss'].map((name) => updater(name, { run() {} }));
  const pause = updater('pause', { run: (_, { openOverlay }) => openOverlay('paused') });
  const scenes = { level: {}, paused: { updaters: [music, menu] }, lair: { updaters: [boss] } };
  const game = defineGame({ updaters: [music, pause], scenes, start: 'level' });
  await (await start(game)).step(2);
  expect(warn).not.toHaveBeenCalled();
  await expect((await testGame(game)).stepUntil(() => false, 3)).rejects.toThrow(
    'in scene "level", under the overlay "paused". These updaters never ran: "boss".',
  );
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"music" runs only in the overlay "paused".*\n.*`always`/)]]);
});
