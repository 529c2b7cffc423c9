import { Timer, Transform, component, data, defineGame, event, f32, f64, ref, store, updater, write } from 'stagecue';
import type { ExploreHints, Game, ExploreContext, SetupContext, Updater } from 'stagecue';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { Watcher } from '../../../tools/explore/problems/watcher.ts';
import { recordPath } from '../../../tools/explore/report/record-path.ts';
import { start } from '../../games/run.ts';
import { firstProblem, open } from './watch.ts';

const Gauge = component('WatchedGauge', { level: f32(1), limit: f64(Infinity), log: data({ marks: [1] }), of: ref() });
const Ledger = store('WatchedLedger', { best: Infinity, sum: 0, rows: [{ share: 1 }] });

function gameWith(updaters: Updater[], explore?: ExploreHints, setup?: (context: SetupContext) => void): Game {
  setup ??= ({ spawn }) => void [spawn(Transform()), spawn(Gauge(), Transform())];
  return defineGame({ updaters, explore, scenes: { only: { setup } }, start: 'only' });
}

const idle = updater('idle', { each: { gauge: write(Gauge) }, run() {} });

const setLevel = (value: number): Updater =>
  updater('setLevel', {
    each: { gauge: write(Gauge) },
    run({ gauge }, { entities, tick }) {
      if (tick === 3) for (const e of entities) gauge.level[e] = value;
    },
  });

const editLedger = (edit: (ledger: typeof Ledger.initial & { best: number }, tick: number) => void): Updater =>
  updater('editLedger', { uses: { ledger: write(Ledger) }, run: ({ ledger }, { tick }) => edit(ledger, tick) });

const setShare = (share: number): Updater =>
  updater('setShare', {
    uses: { ledger: write(Ledger) },
    run({ ledger }, { tick }) {
      if (tick === 3) ledger.rows[0].share = share;
    },
  });

const addMark = updater('addMark', {
  each: { gauge: write(Gauge) },
  run({ gauge }, { entities, tick }) {
    for (const e of entities) gauge.log[e] = { marks: [tick, tick === 3 ? NaN : 0] };
  },
});

const spawnAt = (x: number): Updater =>
  updater('spawnAt', {
    run(_, { spawn, tick }) {
      if (tick === 3) spawn(Transform({ x }));
    },
  });

describe('numbers that are not finite', () => {
  it.each([
    [setLevel(NaN), 'NaN', 'WatchedGauge.level of entity 1 (WatchedGauge)'],
    [setLevel(1e39), 'Infinity', 'WatchedGauge.level of entity 1 (WatchedGauge)'],
    [addMark, 'NaN', 'WatchedGauge.log.marks[1] of entity 1 (WatchedGauge)'],
    [setShare(NaN), 'NaN', 'WatchedLedger.rows[0].share'],
    [setShare(-Infinity), '-Infinity', 'WatchedLedger.rows[0].share'],
    [spawnAt(Infinity), 'Infinity', 'Transform.x of entity 2'],
  ])('are found in the tick that makes them, with their writer (%#)', async (writer, value, place) => {
    const game = gameWith([idle, writer, { ...idle, name: 'later' }]);
    expect(await firstProblem(game, 10)).toMatchObject({ kind: 'nan', message: `${place} is ${value} after tick 3.` });
    const recorded = await recordPath(game, [{ ticks: 4 }], {});
    expect(recorded.writer).toBe(`Updater "${writer.name}" wrote ${value} to ${place}.`);
  });

  it('are found in what a setup spawns, and no updater is blamed', async () => {
    const game = gameWith([idle], {}, ({ spawn }) => void spawn(Gauge({ level: NaN })));
    expect(await firstProblem(game, 5)).toMatchObject({ kind: 'nan', tick: 0 });
    expect((await recordPath(game, [{ ticks: 1 }], {})).writer).toBeUndefined();
  });

  it('leave out an infinity that means no limit', async () => {
    const unlimited = updater('unlimited', {
      each: { gauge: write(Gauge) },
      run({ gauge }, { entities, tick, spawn, add }) {
        gauge.limit[entities[0]] = tick % 2 ? 5 : Infinity;
        if (tick === 2) spawn(Gauge({ level: Infinity, log: { marks: [Infinity] } }));
        add(0, Timer({ seconds: 9, repeat: tick % 2 ? 1 : Infinity }));
      },
    });
    const best = editLedger((ledger, tick) => void (ledger.best = tick % 2 ? 5 : Infinity));
    expect(await firstProblem(gameWith([unlimited, best]), 10)).toBeUndefined();
  });

  it('can be allowed in one component or store, or in all', async () => {
    const found = async (nan: NonNullable<ExploreHints['allow']>['nan']) =>
      (await firstProblem(gameWith([setLevel(NaN), setShare(NaN)], { allow: { nan } }), 10))?.key;
    expect(await found([Gauge])).toBe('nan:WatchedLedger:rows');
    expect(await found([Ledger])).toBe('nan:WatchedGauge:');
    expect([await found([Gauge, Ledger]), await found(true)]).toEqual([undefined, undefined]);
  });

  it('are forgotten when the game is set back, and found again', async () => {
    const playthrough = await open(gameWith([setLevel(Infinity)]));
    const watcher = new Watcher(playthrough);
    for (let round = 0; round < 2; round++) {
      await playthrough.restore(playthrough.start);
      watcher.reset();
      expect(await playthrough.play({ ticks: 10 }, () => Boolean(watcher.afterTick()))).toBe(4);
    }
  });
});

describe('faults', () => {
  it('share a key if one line threw them, whatever the message', async () => {
    const thrower = updater('thrower', {
      run(_, { input, tick }) {
        if (input.held('a')) throw new Error(tick % 2 ? 'odd' : 'even');
        if (input.held('b')) throw new Error('even');
      },
    });
    const game = defineGame({
      input: { a: ['KeyA'], b: ['KeyB'] },
      updaters: [thrower],
      scenes: { s: {} },
      start: 's',
    });
    const after = (ticks: number, key: string) => firstProblem(game, [{ ticks }, { ticks: 1, keys: [key] }]);
    const [odd, even, other] = [await after(1, 'KeyA'), await after(2, 'KeyA'), await after(2, 'KeyB')];
    expect(odd).toMatchObject({ kind: 'fault', tick: 1, key: even?.key, message: expect.stringContaining('odd') });
    expect(other?.key).not.toBe(even?.key);
  });

  it('include an error that the engine came through by running the tick again', async () => {
    let calls = 0;
    const once = updater('once', {
      run() {
        if (++calls === 3) throw new Error('Just once.');
      },
    });
    const message = expect.stringContaining('Just once.\nThe tick went well when it was run again.');
    expect(await firstProblem(gameWith([once]), 5)).toMatchObject({ kind: 'fault', tick: 2, message });
  });
});

describe("a game's `explore`", () => {
  const count = editLedger((ledger) => void ledger.sum++);

  it('reads what the test kit reads, and changes no hash', async () => {
    let seen: unknown[] = [];
    const look = ({ read, scene, overlays, tick }: ExploreContext): boolean => {
      expectTypeOf(read(Ledger).sum).toEqualTypeOf<number>();
      expectTypeOf(read(Gauge)[0].of).toEqualTypeOf<number | null>();
      seen = [read(Ledger), read(Gauge), read(Gauge, 1), read(Gauge, 0), read(Timer), scene, overlays, tick];
      return true;
    };
    const game = gameWith([count, setLevel(2)], { invariants: { look } });
    await firstProblem(game, 5);
    const [sim, plain] = [await start(game), await start(gameWith([count, setLevel(2)]))];
    await Promise.all([sim.step(5), plain.step(5)]);
    const read = await Promise.all([sim.read(Ledger), sim.read(Gauge), sim.read(Gauge, 1)]);
    expect(seen).toEqual([...read, undefined, [], 'only', [], 5]);
    expect(await sim.hash()).toBe(await plain.hash());
  });

  it('tells what is reached and the progress, also just after a jump', async () => {
    const sum = ({ read }: ExploreContext): number => read(Ledger).sum;
    const playthrough = await open(gameWith([count], { progress: sum, reachable: { two: (now) => sum(now) >= 2 } }));
    const watcher = new Watcher(playthrough);
    await playthrough.play({ ticks: 2 }, () => void watcher.afterTick());
    expect([[...watcher.reached()], watcher.progress()]).toEqual([['two'], 2]);
    await playthrough.restore(playthrough.start);
    watcher.reset();
    expect([[...watcher.reached()], watcher.progress()]).toEqual([[], 0]);
  });

  it('tells what a broken invariant read, and first what changed in that tick', async () => {
    const low = ({ read, scene }: ExploreContext): boolean =>
      scene === 'only' && read(Transform, 7) === undefined && read(Gauge)[0].level + read(Ledger).sum < 6;
    const problem = await firstProblem(gameWith([count, setLevel(2)], { invariants: { low } }), 5);
    expect(problem?.message.split('\n')).toEqual([
      'The invariant "low" does not hold after tick 3.',
      'It read:',
      '  WatchedGauge: [ { entity: 1, level: 2, limit: Infinity, log: { marks: [ 1 ] }, of: null } ]',
      '    [entity 1].level went from 1 to 2 in that tick',
      '  WatchedLedger: { best: Infinity, sum: 4, rows: [ { share: 1 } ] }',
      '    sum went from 3 to 4 in that tick',
      "  scene: 'only'",
      '  Transform of entity 7: undefined',
    ]);
  });

  it('shortens what an invariant read', async () => {
    const crowd = ({ spawn }: SetupContext): void => void Array.from({ length: 100 }, () => spawn(Transform()));
    const all = (context: ExploreContext): boolean =>
      context.read(Transform).map(({ entity }) => context.read(Transform, entity)).length === 0;
    const problem = await firstProblem(gameWith([], { invariants: { all } }, crowd), 1);
    expect(problem?.message).toMatch(/It read:\n {2}Transform: .{120}…\n(.*\n){4} {2}… 96 more$/);
  });

  it.each<[unknown, string]>([
    [{ invariants: { low: ({ read }: ExploreContext) => read(Ledger).sum < 3 } }, '"low" does not hold after tick 2.'],
    [{ invariants: { vague: () => undefined } }, '"vague" gave undefined, not a boolean'],
    [{ invariants: { late: () => Promise.reject(new Error('no')) } }, '"late" gave a Promise'],
    [
      { reachable: { far: ({ read }: ExploreContext) => read(Gauge)[7].level > 0 } },
      '"far" threw after tick 0: Cannot',
    ],
    [{ progress: () => 'far' }, '"progress" gave "far", not a number'],
    [{ progress: () => NaN }, '"progress" gave NaN, not a finite number'],
    [{ progress: () => Math.max() }, '"progress" gave -Infinity, not a finite number'],
  ])('reports a condition that fails or is wrongly written (%#)', async (hints, message) => {
    const problem = await firstProblem(gameWith([count], hints as ExploreHints), 5);
    expect(problem).toMatchObject({ kind: 'invariant', message: expect.stringContaining(message) });
  });

  it.each<[unknown, RegExp]>([
    [null, /expects an object of options, but got null/],
    [{ invariant: {} }, /Did you mean "invariants"/],
    [{ invariants: [() => true] }, /`explore.invariants` is an array.\nName each condition/],
    [{ reachable: { end: true } }, /`explore.reachable\["end"\]` is true.\nPass a function/],
    [{ progress: 3 }, /`explore.progress` is 3/],
    [{ events: [event('WatchedBuy')] }, /`explore.events\[0\]` is a function.\nCall the event/],
    [{ allow: { inwall: true } }, /Did you mean "inWall"/],
    [{ allow: { outside: Gauge } }, /Pass true, or an array/],
    [{ allow: { outside: [Ledger] } }, /`explore.allow.outside\[0\]`[^]*what component\(\) returns/],
  ])('is refused with the fix if it has the wrong form (%#)', async (hints, message) => {
    await expect(firstProblem(gameWith([], hints as ExploreHints), 1)).rejects.toThrow(message);
  });
});
