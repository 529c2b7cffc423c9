import fc from 'fast-check';
import { Transform, component, f32, past, store, updater, write, type Updater } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { schedule, type ScheduledUpdater } from '../../../../src/core/schedule/schedule.ts';
import { gameOf, start } from '../../../games/run.ts';

const [A, B, C] = ['A', 'B', 'C'].map((name) => component(name, { v: f32() }));
const Score = store('Score', { points: 0 });
const run = () => undefined;
const waits = (...updaters: Updater[]) =>
  schedule(gameOf(updaters)).update.map(
    ({ updater, waitsFor }) =>
      updater.name + [...waitsFor].map(([step, why]) => ` <${step.updater.name}:${why}`).join(''),
  );

describe('the schedule', () => {
  it('orders those that conflict as they are listed, and leaves the rest to run at once', () => {
    expect(
      waits(
        updater('read', { each: { a: A }, run }),
        updater('readToo', { each: { a: A }, run }),
        updater('change', { each: { a: write(A) }, uses: { score: write(Score) }, run }),
        updater('history', { each: { a: past(A), b: write(B) }, run }),
        updater('show', { uses: { score: Score }, run }),
      ),
    ).toEqual(['read', 'readToo', 'change <read:A <readToo:A', 'history', 'show <change:Score']);
  });

  it('lets `after` overrule the listed order, and no more of it than it must', () => {
    const last = updater('last', { run });
    const first = updater('first', { each: { a: write(A) }, after: [last], run });
    expect(waits(first, updater('second', { each: { a: A }, run }), last)).toEqual([
      'last',
      'first <last:after',
      'second <first:A',
    ]);
  });

  it('never lets two that conflict run at once, whatever `after` says', () => {
    const access = fc.array(fc.constantFrom('none', 'read', 'write', 'past'), { minLength: 3, maxLength: 3 });
    const spec = fc.record({ access, rank: fc.nat(20), after: fc.array(fc.nat(6), { maxLength: 2 }) });
    const reaches = (from: ScheduledUpdater, to: ScheduledUpdater): boolean =>
      from === to || [...from.waitsFor.keys()].some((s) => reaches(s, to));
    const property = fc.property(fc.array(spec, { maxLength: 7 }), (specs) => {
      const updaters = specs.map(({ access, rank, after }, index) => {
        const uses = [A, B, C].flatMap((c, n) => {
          const mode = access[n];
          return mode === 'none' ? [] : [[c.name, { read: c, write: write(c), past: past(c) }[mode]] as const];
        });
        const earlier = after.filter((other) => specs[other]?.rank < rank).map(String);
        return updater(String(index), { uses: Object.fromEntries(uses), after: earlier, run });
      });
      const steps = schedule(gameOf(updaters)).update;
      steps.forEach((later, position) => {
        expect(steps.slice(0, position).map((s) => s.updater.name)).toEqual(
          expect.arrayContaining([...later.updater.after]),
        );
        for (const earlier of steps.slice(0, position)) {
          const modes = [0, 1, 2].map((n) =>
            [earlier, later]
              .map((step) => specs[step.index].access[n])
              .sort()
              .join(),
          );
          if (modes.includes('read,write') || modes.includes('write,write')) expect(reaches(later, earlier)).toBe(true);
        }
      });
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('the schedule of many updaters', () => {
  it('has the order and the waits that trying every pair gives', () => {
    const spec = fc.record({
      mode: fc.constantFrom('read', 'write'),
      on: fc.nat(1),
      rank: fc.nat(),
      after: fc.nat(900),
    });
    const property = fc.property(fc.array(spec, { minLength: 90, maxLength: 100 }), (specs) => {
      const afterOf = ({ after, rank }: (typeof specs)[0]) => (specs[after]?.rank < rank ? [after] : []);
      const updaters = specs.map((spec, index) => {
        const target = [A, B][spec.on];
        return updater(String(index), {
          uses: { it: spec.mode === 'write' ? write(target) : target },
          after: afterOf(spec).map(String),
          run,
        });
      });
      const reachedFrom = (from: number, edges: number[][]) => {
        const reached = new Set(edges[from]);
        for (const each of reached) for (const next of edges[each]) reached.add(next);
        return reached;
      };
      const edges = specs.map(afterOf);
      specs.forEach((second, j) =>
        specs.slice(0, j).forEach((first, i) => {
          if (first.on === second.on && [first.mode, second.mode].includes('write') && !reachedFrom(i, edges).has(j))
            edges[j].push(i);
        }),
      );
      const order: number[] = [];
      while (order.length < specs.length)
        order.push(edges.findIndex((waits, i) => !order.includes(i) && waits.every((other) => order.includes(other))));

      const steps = schedule(gameOf(updaters)).update;
      expect(steps.map(({ index }) => index)).toEqual(order);
      const ours = steps
        .toSorted((a, b) => a.index - b.index)
        .map(({ waitsFor }) => [...waitsFor.keys()].map(({ index }) => index));
      const closure = (edges: number[][]) => edges.map((_, i) => [...reachedFrom(i, edges)].sort().join());
      expect(closure(ours)).toEqual(closure(edges));
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it('gives each writer of one component a bounded number of waits', () => {
    const steps = schedule(
      gameOf(Array.from({ length: 1000 }, (_, n) => updater(`u${n}`, { each: { a: write(A) }, run }))),
    ).update;
    expect(Math.max(...steps.map(({ waitsFor }) => waitsFor.size))).toBe(32);
  });
});

describe('a game is refused at start', () => {
  const after = (name: string, ...others: string[]) => updater(name, { after: others, run });
  const each = { a: write(A) };

  it.each<[string, Updater[], RegExp]>([
    [
      'a cycle',
      [after('a', 'b'), after('b', 'c'), after('c', 'a')],
      /cycle: "c" after "a" after "b" after "c"\.\nRemove/,
    ],
    ['an updater after itself', [after('a', 'a')], /cycle: "a" after "a"/],
    ['an unknown name', [after('steer'), after('b', 'stear')], /"b" runs after "stear".*\nDid you mean "steer"/],
    ['a repeated name', [after('a'), after('a')], /Two updaters.*"a"\.\nRename/],
    ['an update after a late', [after('a', 'b'), updater('b', { stage: 'late', run })], /cannot run after "b"/],
    [
      'a parallel updater that writes a store',
      [updater('flock', { parallel: true, each, uses: { score: write(Score) }, run })],
      /"flock" is parallel, so it cannot write the store "Score"\.\nEmit an event.*remove `parallel: true`/,
    ],
    [
      'a parallel updater that reads what it writes',
      [updater('flock', { parallel: true, each, uses: { others: A }, run })],
      /through past\(A\)/,
    ],
    ['a parallel updater with nothing to split', [updater('p', { parallel: true, run })], /Select them with `each`/],
    ['a parallel updater on the page', [updater('p', { parallel: true, thread: 'main', each, run })], /main thread/],
    ['two things of one name', [updater('u', { each, uses: { s: store('A', {}) }, run })], /"A" is used twice/],
    ["a built-in's name", [updater('u', { each: { t: component(Transform.name) }, run })], /built-in component/],
    ['a selection that is always empty', [updater('u', { each, without: [A], run })], /selects nothing/],
  ])('for %s', async (_, updaters, message) => {
    await expect(start(gameOf(updaters))).rejects.toThrow(message);
  });
});
