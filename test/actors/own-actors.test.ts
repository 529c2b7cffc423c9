import {
  Collider,
  Transform,
  component,
  contacts,
  defineGame,
  event,
  store,
  updater,
  write,
  type GameEvent,
} from 'stagecue';
import { actor, type Actor } from 'stagecue/actors';
import { describe, expect, it } from 'vitest';
import errand, { FindPath, Tally } from '../games/errand.ts';
import { start } from '../games/run.ts';
import { Seen, gameWith } from '../games/stand-ins.ts';

const withActors = (actors: Actor[], more = {}) => defineGame({ actors, scenes: { only: {} }, start: 'only', ...more });

async function hashAfter(ticks: number) {
  const sim = await start(errand);
  await sim.step(ticks);
  return sim.hash();
}

describe('a service, and subsystems that keep state', () => {
  it('finds the way round a wall, and a stepped game hears of it in the next tick', async () => {
    const sim = await start(errand);
    await sim.step(2);
    expect((await sim.read(Tally)).arrivals).toEqual([
      [1, 8 + 10 + 8],
      [1, 5 + 10 + 8],
    ]);
  });

  it.each(['shared', 'copied'] as const)('have workers on %s, and come through their loss', async (transport) => {
    const sim = await start('errand', { transport });
    expect(sim.workers()).toEqual(expect.arrayContaining(['pathfinder', 'pedometer', 'accountant']));
    await sim.inject({ kind: 'kill', actor: 'pathfinder', times: 1 });
    await sim.inject({ kind: 'throw', actor: 'pedometer', tick: 17 });
    await sim.inject({ kind: 'kill', actor: 'accountant', tick: 25 });
    await sim.step(60);
    expect([(await sim.status()).restarts, await sim.hash()]).toEqual([3, await hashAfter(60)]);
  });

  it('go on from a snapshot with questions open, and from a rewind between two saves', async () => {
    const [first, second] = [await start(errand), await start(errand, { seed: 9 })];
    await first.step(1);
    await second.step(5);
    await second.restore(await first.snapshot());
    await second.step(40);
    await second.restore(await second.snapshot());
    await second.step(9);
    await second.rewind(45);
    await second.step(15);
    expect(await second.hash()).toBe(await hashAfter(60));
  });

  const [Asked, Answered] = [event<number>('Asked'), event<number>('Answered')];
  const Heard = store('Heard', { at: [] as number[][] });
  const slowGame = (answer: (question: number) => Promise<number>) =>
    withActors([actor('slow', { role: 'service', asked: Asked, answered: Answered, start: () => ({ answer }) })], {
      scenes: { only: {}, menu: {} },
      updaters: [
        updater('listen', {
          uses: { answers: Answered, heard: write(Heard) },
          run({ answers, heard }, { tick, emit }) {
            if (tick === 0) emit(Asked(21));
            for (const value of answers) heard.at.push([tick, value]);
          },
        }),
      ],
    });

  it('lets ticks go by during a job, and a replay takes its answer on the same tick without asking', async () => {
    let finish = () => {};
    const job = new Promise<void>((resolve) => (finish = resolve));
    const live = await start(
      slowGame((question) => job.then(() => 2 * question)),
      { stepsWait: false },
    );
    await live.step(30);
    finish();
    await new Promise(setImmediate);
    await live.step(5);
    expect(await live.read(Heard)).toEqual({ at: [[30, 42]] });

    let asked = 0;
    const replayed = await start(
      slowGame(async () => asked++),
      { replay: await live.recording() },
    );
    await replayed.step(35);
    expect([asked, await replayed.hash()]).toEqual([0, await live.hash()]);
  });

  it('stops the game when a question fails or hangs each time, and goes on after a rewind', async () => {
    const sim = await start(errand);
    await sim.step(3);
    await sim.emit(FindPath({ entity: 0, from: { x: 0, y: 0 }, to: { x: -1, y: 0 } }));
    await expect(sim.step(5)).rejects.toThrow('The service "pathfinder" threw: That is off the map.');
    await sim.rewind(3);
    await sim.step(7);
    expect(await sim.hash()).toBe(await hashAfter(10));

    const hung = await start(
      slowGame(() => new Promise(() => {})),
      { deadlineMs: 20 },
    );
    await expect(hung.step(5)).rejects.toThrow(/The service "slow" hung.*\n.*deadlineMs/);
  });
});

describe('actors in place of the built-in ones', () => {
  it("load the game's assets, and give the quadtree's contacts", async () => {
    const [own, builtIn] = [await start(gameWith(true, false)), await start(gameWith(false, false))];
    await Promise.all([own.step(60), builtIn.step(60)]);
    expect((await own.read(Seen)).begun).toBeGreaterThan(50);
    expect(await own.hash()).toBe(await builtIn.hash());
  });

  it('supply input from a worker, also after it is killed, and the recording holds it', async () => {
    const sim = await start('stand-ins');
    const presses = async () => (await sim.step(), (await sim.read(Seen)).presses);
    await expect.poll(presses).toBe(1);
    await sim.inject({ kind: 'kill', actor: 'remote' });
    await expect.poll(presses, { timeout: 30_000 }).toBe(2);
    const replayed = await start(gameWith(false, false), { replay: await sim.recording() });
    await replayed.step((await sim.status()).tick);
    expect(await replayed.hash()).toBe(await sim.hash());
  });

  it('report contacts and emit events from the physics stage', async () => {
    const [Ghost, Boo] = [component('Ghost'), event('Boo')];
    const Log = store('Log', { lines: [] as unknown[] });
    const haunt = actor('haunt', {
      role: 'physics',
      start: () => ({
        run(_, { tick, watched, touch, emit }) {
          for (const e of tick < 2 ? watched() : []) touch(e, 0, { normalX: 1, depth: 3 });
          if (tick === 0) emit(Boo());
        },
      }),
    });
    const note = updater('note', {
      stage: 'late',
      uses: { hits: contacts(Ghost), boos: Boo, log: write(Log) },
      run: ({ hits, boos, log }) =>
        void log.lines.push(...[...hits].map(({ a, phase, normalX }) => [a, phase, normalX, boos.length])),
    });
    const setup = ({ spawn }: any) => [spawn(Transform()), spawn(Ghost(), Transform())];
    const sim = await start(withActors([haunt], { updaters: [note], scenes: { only: { setup } } }));
    await sim.step(4);
    expect((await sim.read(Log)).lines).toEqual([
      [1, 'begin', 1, 1],
      [1, 'stay', 1, 0],
      [1, 'end', 1, 0],
    ]);
  });
});

describe('a wrong actor', () => {
  const define = actor as (name: string, options: object) => Actor;
  const run = () => {};
  const late = (name: string, started: object, more = {}) =>
    define(name, { role: 'late', start: () => started, ...more });
  const [A, B] = [event('A'), event('B')] as GameEvent[];

  it.each<[() => Actor[], RegExp]>([
    [() => [define('a', { role: 'rendrer' })], /Did you mean "renderer"/],
    [() => [define('a', { role: 'loader', each: {} })], /in the role "loader", has no option "each"/],
    [() => [define('a', { role: 'late' })], /no `start`/],
    [() => [late('conductor', { run })], /the engine's own/],
    [() => [late('a', { run }), late('a', { run })], /"a" is used twice/],
    [() => ['a', 'b'].map((name) => define(name, { role: 'audio', start: run })), /both the game's audio/],
    [() => [define('a', { role: 'service', start: run, asked: A })], /needs two events/],
    [
      () => [define('a', { role: 'service', start: run, asked: A, answered: B, uses: { at: write(Transform) } })],
      /`uses.at`/,
    ],
    [
      () =>
        [
          [A, B],
          [B, A],
        ].map(([asked, answered]) => define(asked.name, { role: 'service', start: run, asked, answered })),
      /another's answers/,
    ],
    [() => [define('a', { role: 'late', start: () => JSON.parse('') })], /`start` of actor "a" threw: /],
    [() => [late('a', { run, save: run, restore: async () => {} })], /restore\(\) returned a promise/],
    [() => [late('a', {})], /has no `run` function/],
    [() => [late('a', { run, save: run })], /no `restore` function/],
    [() => [late('a', { run, save: run, restore: run }, { saveEvery: 5 })], /no `redo` function/],
    [() => [late('a', { run, save: () => new Map(), restore: run })], /state of actor "a" holds a Map/],
    [() => [late('a', new Promise(run))], /"a" did not start within 50 ms/],
    [
      () => [
        define('a', {
          role: 'broadphase',
          start: () => ({ createIndex: () => ({ build: run, search: run, pairs: () => [0, 7] }) }),
        }),
      ],
      /gave 7, but there are 2 boxes/,
    ],
  ])('is refused with its cause: %#', async (actors, message) => {
    const setup = ({ spawn }: any) => [0, 1].map(() => spawn(Transform(), Collider({ radius: 1 })));
    const more = { updaters: [updater('hits', { uses: { hits: contacts() }, run })], scenes: { only: { setup } } };
    await expect(async () => (await start(withActors(actors(), more), { startDeadlineMs: 50 })).step()).rejects.toThrow(
      message,
    );
  });
});
