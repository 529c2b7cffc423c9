import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Rumble, Transform, component, defineGame, event, store, updater, write, type Entity } from 'stagecue';
import { actor } from 'stagecue/actors';
import type { Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import readers, { Note } from '../games/readers.ts';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';

const READERS = ['both', 'both late', 'level', 'level late', 'command', 'menu', 'menu late', 'physics'];
const logOf = (sim: Simulation, name: string) => sim.read<{ notes: string[]; phases: string[] }>(name);
const fixture = (name: string) => readFileSync(new URL(`../src/core/record/fixtures/${name}`, import.meta.url));

async function press(sim: Simulation, ...keys: string[]) {
  for (const key of keys) {
    if (key !== '-') sim.keyboard.press(`Key${key}`);
    await sim.step();
  }
}

/** Plays the keys while every source speaks, then lets every reader run. Gives all that was said, in order. */
async function play(sim: Simulation, keys: string[], between = async () => {}) {
  const said: string[] = [];
  sim.keyboard.down('KeyS');
  for (const [tick, key] of keys.entries()) {
    const covered = (await sim.status()).overlays.length > 0;
    if (tick % 3 === 0) await sim.emit(Note(`${tick} outside`));
    said.push(
      ...[tick % 3 === 0 && 'outside', 'update', !covered && 'physics', 'late'].flatMap((from) =>
        from ? `${tick} ${from}` : [],
      ),
    );
    await press(sim, key);
    await between();
  }
  sim.keyboard.up('KeyS');
  await press(sim, 'C', 'C', 'O', '-', 'C', 'A');
  if ((await sim.read<unknown[]>('Awake')).length === 0) await press(sim, 'W');
  await press(sim, '-');
  return said;
}

async function expectAllHeard(sim: Simulation, said: string[]) {
  for (const name of READERS) expect((await logOf(sim, name)).notes, name).toEqual(said);
  expect(await sim.read('Runner')).toEqual([{ entity: 0, notes: said }]);
}

describe('every kind of reader sees every event once, in order', () => {
  it('whatever is opened, closed, woken and asked, and across restores', async () => {
    const keys = fc.array(fc.constantFrom(...'ODCWAP--'), { minLength: 4, maxLength: 24 });
    const property = fc.asyncProperty(keys, fc.boolean(), async (keys, restoring) => {
      const sim = await start(readers);
      const restore = async () => sim.restore(await sim.snapshot());
      await expectAllHeard(sim, await play(sim, keys, restoring ? restore : undefined));
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('on every transport, and through a fault', async () => {
    const hashes = new Set<string>();
    for (const transport of TRANSPORTS) {
      const sim = await start('readers', { transport, maxWorkers: 2, threads: 2 });
      await sim.inject({ kind: 'throw', updater: 'level late', tick: 8 });
      await expectAllHeard(sim, await play(sim, [...'-O-D-C-C-AW-W-']));
      expect((await sim.status()).restarts).toBe(1);
      hashes.add(await sim.hash());
    }
    expect(hashes.size).toBe(1);
  });
});

it.each([
  ['begins as an overlay opens', 'O--D-C-C--', ['begin']],
  ['ends as an overlay opens', '-', ['begin', 'end']],
])('shows each reader once a contact that %s', async (_, keys, phases) => {
  const sim = await start(readers);
  await press(sim, ...keys);
  if (phases.includes('end')) {
    sim.keyboard.press('KeyP');
    await press(sim, ...'O--C--');
  }
  for (const name of ['both', 'both late', 'level', 'level late'])
    expect((await logOf(sim, name)).phases, name).toEqual(phases);
  for (const name of ['menu', 'menu late']) expect((await logOf(sim, name)).phases, name).toEqual(phases.slice(-1));
});

describe('a reader that rests', () => {
  const Count = event<number>('Count');
  const Seen = store('Seen', { counts: [] as number[] });
  const count = updater('count', {
    run(_, { tick, emit, switchScene, input }) {
      for (let n = 0; n < 70; n++) emit(Count(tick * 70 + n));
      if (input.pressed('leave')) switchScene('only');
    },
  });
  const look = updater('look', {
    on: { pressed: 'look' },
    uses: { counts: Count, seen: write(Seen) },
    run: ({ counts, seen }) => void (seen.counts = [counts.length, counts[0], counts.at(-1)!]),
  });
  const game = defineGame({
    input: { look: ['KeyL'], leave: ['KeyQ'] },
    updaters: [count, look],
    scenes: { only: {} },
    start: 'only',
  });

  it('gets the latest 10,000 that it missed, and an overflow is reported once', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const sim = await start(game);
    await sim.step(200);
    expect(warn).not.toHaveBeenCalled();
    await press(sim, 'L');
    expect((await sim.read(Seen)).counts).toEqual([10_070, 3930, 13_999]);
    await sim.seek(0);
    await sim.step(201);
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/"look" missed the oldest 3930 emissions of "Count".*\n.*always/)],
    ]);
  });

  it('gets none from before a switch of scene', async () => {
    const sim = await start(game);
    await press(sim, ...'--Q-L');
    expect((await sim.read(Seen)).counts).toEqual([70, 210, 279]);
  });
});

describe('files of the first rules', () => {
  // Made by release 0.1.0: with S held, O is pressed in tick 5, C in 130, A in 135 and O in 200. It ends at tick 250.
  it('replay to their own hashes, also after a seek and when recorded again', async () => {
    const sim = await start(readers, { replay: fixture('rules-1.recording') });
    await sim.step(250);
    const hash = await sim.hash();
    expect((await logOf(sim, 'command')).notes).toHaveLength(3);
    await sim.seek(125);
    await sim.step(125);
    const again = await start(readers, { replay: await sim.recording() });
    await again.step(250);
    expect([await sim.hash(), await again.hash()]).toEqual([hash, hash]);
  });

  it("go on under today's rules from a snapshot, with the events that its overlay held", async () => {
    const sim = await start(readers, { replay: fixture('rules-1.recording') });
    await sim.restore(fixture('rules-1.snapshot'));
    const before = (await logOf(sim, 'level')).notes.length;
    await press(sim, '-');
    sim.keyboard.up('KeyS');
    await press(sim, 'C', '-');
    const notes = (await logOf(sim, 'level')).notes.slice(before);
    expect(notes).toEqual([
      '200 update',
      '200 physics',
      '200 late',
      '249 update',
      '249 late',
      '250 update',
      '250 late',
    ]);
  });
});

it('takes events from a setup to updaters, services and gamepads', async () => {
  const [Ask, Answer] = [event<Entity>('Ask'), event<Entity>('Answer')];
  const Seen = store('Seen', { log: [] as string[] });
  const echo = actor('echo', { role: 'service', asked: Ask, answered: Answer, start: () => ({ answer: (n) => n }) });
  const hear = updater('hear', {
    stage: 'late',
    uses: { asks: Ask, answers: Answer, seen: write(Seen) },
    run({ asks, answers, seen }, { tick, switchScene }) {
      seen.log.push(...asks.map((e) => `${tick} ask ${e}`), ...answers.map((e) => `${tick} answer ${e}`));
      if (tick === 2) switchScene('only');
    },
  });
  const sim = await start(
    defineGame({
      updaters: [hear],
      actors: [echo],
      scenes: { only: { setup: ({ spawn, emit }) => (emit(Ask(spawn(Transform()))), emit(Rumble({ ms: 5 }))) } },
      start: 'only',
    }),
  );
  await sim.restore(await sim.snapshot());
  await sim.step(6);
  expect((await sim.read(Seen)).log).toEqual(['0 ask 0', '1 answer 0', '3 ask 1', '4 answer 1']);
  expect((await sim.inputReport()).rumbles.map(({ tick }) => tick)).toEqual([0, 3]);
});

it('gives an event the slots of entities that its run has spawned, at any split', async () => {
  const Parent = component('Parent');
  const Born = event<{ parent: Entity; twins: Entity[] }>('Born');
  const Seen = store('Seen', { born: [] as object[] });
  const breed = updater('breed', {
    parallel: true,
    each: { parent: Parent },
    run(_, { entities, spawn, emit, tick }) {
      if (tick === 0)
        for (const parent of entities) emit(Born({ parent, twins: [spawn(Transform()), spawn(Transform())] }));
    },
  });
  const note = updater('note', {
    uses: { born: Born, seen: write(Seen) },
    run: ({ born, seen }) => void seen.born.push(...born),
  });
  for (const threads of [1, 2]) {
    const sim = await start(
      gameOf([breed, note], ({ spawn }) => void [spawn(Parent()), spawn(Parent())]),
      { threads },
    );
    await sim.step(2);
    expect((await sim.read(Seen)).born).toEqual([
      { parent: 0, twins: [2, 3] },
      { parent: 1, twins: [4, 5] },
    ]);
  }
});

it('runs what the game lists in `always` in every scene and under every overlay', async () => {
  const Seen = store('Seen', { ticks: 0 });
  const clock = updater('clock', {
    uses: { seen: write(Seen) },
    run({ seen }, { tick, openOverlay, switchScene }) {
      seen.ticks++;
      if (tick === 1) openOverlay('pause');
      if (tick === 3) switchScene('end');
    },
  });
  const scenes = { level: {}, pause: {}, end: {}, elsewhere: { updaters: [clock] } };
  const sim = await start(defineGame({ always: [clock], scenes, start: 'level' }));
  await sim.step(6);
  expect([(await sim.read(Seen)).ticks, (await sim.status()).scene]).toEqual([6, 'end']);
  expect(() => defineGame({ always: ['clok'], scenes, start: 'level' })).toThrow(/`always` has "clok"[^]*"clock"/);
});
