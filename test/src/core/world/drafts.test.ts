import fc from 'fast-check';
import { component, data, store, updater, write } from 'stagecue';
import { expect, it } from 'vitest';
import { drafts } from '../../../../src/core/values/drafts.ts';
import { patched } from '../../../../src/core/values/patches.ts';
import { PatchedValue } from '../../../../src/core/world/tree.ts';
import { gameOf, start } from '../../../games/run.ts';

const KEYS = ['a', '', '1', '$', 'length', 'constructor', 'prototype', '__proto__', 'toString', 'valueOf'];

type Model = Map<string, Model | number[] | number>;

const asModel = (tree: any): any =>
  typeof tree === 'object' && !Array.isArray(tree)
    ? new Map(Object.entries(tree).map(([key, item]) => [key, asModel(item)]))
    : tree;

it('changes a store under any key as a Map would', () => {
  const key = fc.constantFrom(...KEYS);
  const change = fc.tuple(
    fc.array(key, { maxLength: 2 }),
    key,
    fc.constantFrom('count', 'branch', 'push', 'shift', 'delete', 'move'),
    key,
  );
  const property = fc.property(fc.array(fc.array(change, { maxLength: 6 }), { maxLength: 12 }), (runs) => {
    let value: any = Object.freeze({});
    const model: Model = new Map();
    for (const changes of runs) {
      const root = drafts.open(value);
      // An object that the run has itself made is no draft, and follows JavaScript's own rules.
      const made = new Set<unknown>();
      for (const [path, key, op, to] of changes) {
        let [draft, map] = [root, model];
        for (const step of path) {
          const next = map.get(step);
          if (next instanceof Map && !made.has(next)) [draft, map] = [draft[step], next];
        }
        const old = map.get(key);
        expect([key in draft, Object.hasOwn(draft, key), draft[key] !== undefined]).toEqual(
          Array(3).fill(map.has(key)),
        );
        if (op === 'count' && typeof old !== 'object')
          [draft[key]] = [(draft[key] ?? 0) + 1, map.set(key, (old ?? 0) + 1)];
        if (op === 'branch') [draft[key]] = [{}, made.add(map.set(key, new Map()).get(key))];
        if (op === 'push' && !Array.isArray(old)) [draft[key]] = [[0], map.set(key, [0])];
        if (op === 'push' && Array.isArray(old)) draft[key].push(old.push(old.length) - 1);
        if (op === 'shift' && Array.isArray(old)) expect(draft[key].shift()).toBe(old.shift());
        if (op === 'move' && old !== undefined && to !== key) [draft[to]] = [draft[key], map.set(to, old)];
        if (op === 'delete' || (op === 'move' && to !== key))
          expect([delete draft[key], map.delete(key)][0]).toBe(true);
        expect(Object.keys(draft).sort()).toEqual([...map.keys()].sort());
      }
      value = patched(value, drafts.close([{ draft: root, owner: 'The store' }])[0]);
      expect(asModel(value)).toEqual(model);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(Object.keys(Object.prototype)).toEqual([]);
});

it('keeps any key of a store or a data field through a snapshot', async () => {
  const Words = store('Words', {} as Record<string, { n: number }>);
  const Reader = component('Reader', { words: data<Record<string, number>>({}) });
  const count = updater('count', {
    uses: { words: write(Words), reader: write(Reader) },
    run({ words, reader }) {
      for (const key of KEYS) {
        (words[key] ??= { n: 0 }).n++;
        reader.words[0][key] = (reader.words[0][key] ?? 0) + 1;
      }
    },
  });
  const sim = await start(gameOf([count], ({ spawn }) => void spawn(Reader())));
  await sim.step(2);
  await sim.restore(await sim.snapshot());
  await sim.step();
  expect(new Map(Object.entries(await sim.read(Words)))).toEqual(new Map(KEYS.map((key) => [key, { n: 3 }])));
  expect(asModel((await sim.read(Reader))[0].words)).toEqual(new Map(KEYS.map((key) => [key, 3])));
});

it('keeps few patches of a value that is replaced whole in each tick, and always the last', () => {
  const journal = new PatchedValue('fog', { cells: [] as number[] });
  for (const length of [4096, 200_000]) {
    for (let tick = 0; tick < 40; tick++)
      journal.patch([{ op: 'replace', path: ['cells'], value: Array(length).fill(tick) }]);
    expect(journal.since(journal.version - 1)).toHaveLength(1);
    expect(journal.since(journal.version - 20)).toBeUndefined();
  }
});
