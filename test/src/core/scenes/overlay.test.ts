import {
  Body,
  Loading,
  Timer,
  Transform,
  UnderOverlay,
  Velocity,
  defineGame,
  event,
  store,
  updater,
  write,
  type Scene,
  type UpdaterContext,
} from 'stagecue';
import { expect, it } from 'vitest';
import { start } from '../../../games/run.ts';

const Ping = event<number>('Ping');
const Seen = store('Seen', { ticks: [] as number[], pings: [] as number[] });

function play(script: Record<number, (context: UpdaterContext) => void>) {
  const direct = updater('direct', { stage: 'late', run: (_, context) => script[context.tick]?.(context) });
  const watch = updater('watch', {
    uses: { pings: Ping, seen: write(Seen) },
    run({ pings, seen }, { tick }) {
      seen.ticks.push(tick);
      seen.pings.push(...pings);
    },
  });
  const level: Scene = {
    updaters: [direct],
    gravity: { x: 0, y: 3600 },
    setup({ spawn }) {
      spawn(Transform(), Velocity({ x: 60 }), Timer({ seconds: 1 }));
      spawn(Transform(), Velocity(), Body());
    },
  };
  const menu: Scene = { updaters: ['direct'], setup: ({ spawn }) => void spawn(Transform(), Velocity({ x: 600 })) };
  return start(defineGame({ updaters: [direct, watch], scenes: { level, menu, options: menu }, start: 'level' }));
}

it('stills the scene beneath, runs its own entities, and leaves the scene to go on as if never stopped', async () => {
  const [sim, unbroken] = await Promise.all([
    play({ 1: ({ openOverlay }) => openOverlay('menu'), 6: ({ closeOverlay }) => closeOverlay() }),
    play({}),
  ]);
  await sim.step(5);
  expect((await sim.read(Transform)).map(({ x }) => x)).toEqual([2, 0, 30]);
  await Promise.all([sim.step(4), unbroken.step(4)]);
  for (const name of ['Transform', 'Velocity', 'Timer'])
    expect(await sim.read(name)).toEqual(await unbroken.read(name));
  expect((await sim.read(Seen)).ticks).toEqual([0, 1, 7, 8]);
  expect(await sim.read(UnderOverlay)).toEqual([]);
});

it('keeps the events that resting updaters had yet to see, and passes on its own last ones', async () => {
  const sim = await play({
    0: ({ openOverlay, emit }) => (emit(Ping(1)), openOverlay('menu')),
    3: ({ closeOverlay, emit }) => (emit(Ping(2)), closeOverlay()),
  });
  await sim.step(2);
  await sim.restore(await sim.snapshot());
  await sim.step(5);
  expect((await sim.read(Seen)).pings).toEqual([1, 2]);
});

it('stacks, despawns what each spawned but for what it put beneath, and is closed by a switch', async () => {
  const sim = await play({
    0: ({ openOverlay }) => (openOverlay('menu'), openOverlay('menu')),
    1: ({ openOverlay }) => openOverlay('options'),
    2: ({ spawn }) => (spawn(Transform()), spawn(Transform(), UnderOverlay())),
    3: ({ closeOverlay }) => closeOverlay(),
    4: ({ switchScene, closeOverlay }) => (switchScene('level'), closeOverlay()),
  });
  const look = async () => [(await sim.read(Loading)).overlays, (await sim.read(Transform)).map((row) => row.entity)];
  await sim.step(3);
  expect(await look()).toEqual([
    ['menu', 'options'],
    [0, 1, 2, 3, 4, 5],
  ]);
  await sim.step();
  expect(await look()).toEqual([['menu'], [0, 1, 2, 5]]);
  await sim.step(2);
  expect(await look()).toEqual([[], [expect.any(Number), expect.any(Number)]]);
  expect((await sim.read(Seen)).ticks).toEqual([0, 5]);
});
