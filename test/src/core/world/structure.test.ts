import fc from 'fast-check';
import { bool, component, data, f32, i32, past, ref, updater, write, type UpdaterContext } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { MAX_ENTITIES } from '../../../../src/core/values/entity.ts';
import { World } from '../../../../src/core/world/world.ts';
import { gameOf, start } from '../../../games/run.ts';

const Mark = component('Mark', { n: i32() });
const Pet = component('Pet', { owner: ref(), name: data('stray'), tame: bool(), size: f32(2) });
const script = (name: string, ticks: Record<number, (context: UpdaterContext) => unknown>) =>
  updater(name, { run: (_, context) => void ticks[context.tick]?.(context) });

describe('changes of structure', () => {
  it('are applied when the stage ends, in updater order, then ranges, then call order', async () => {
    const seen: number[] = [];
    const game = gameOf(
      [
        script('first', { 0: ({ spawn }) => [spawn(Mark({ n: 10 })), spawn(Mark({ n: 11 }))] }),
        updater('split', {
          parallel: true,
          each: { mark: Mark },
          run({ mark }, { entities, spawn }) {
            for (const e of entities) spawn(Mark({ n: mark.n[e] + 20 }));
          },
        }),
        updater('late', {
          stage: 'late',
          each: { mark: Mark },
          run: (_, { entities }) => void seen.push(entities.length),
        }),
      ],
      ({ spawn }) => [0, 1, 2].forEach((n) => spawn(Mark({ n }))),
    );
    const sim = await start(game, { threads: 2 });
    await sim.step();
    expect(await sim.read(Mark)).toEqual([0, 1, 2, 10, 11, 20, 21, 22].map((n, entity) => ({ entity, n })));
    expect(seen).toEqual([8]);
  });

  it('despawning twice is harmless, even with a spawn in between or a tick later', async () => {
    const twice = script('twice', {
      0: ({ despawn, spawn, add }) => [despawn(0), spawn(Mark({ n: 1 })), despawn(0), add(0, Pet())],
      1: ({ despawn, spawn }) => [spawn(Mark({ n: 2 })), despawn(0), despawn(999_999)],
    });
    const sim = await start(gameOf([twice], ({ spawn }) => spawn(Mark())));
    await sim.step(2);
    expect((await sim.read(Mark)).map(({ n }) => n)).toEqual([1, 2]);
    expect(await sim.read(Pet)).toEqual([]);
  });

  it('a reused slot shows nothing of its last owner, and a reference to that owner is stale', async () => {
    const seen: unknown[] = [];
    const look = updater('look', {
      stage: 'late',
      uses: { pet: Pet, before: past(Pet) },
      run({ pet, before }, { tick, has, alive }) {
        if (tick === 2) seen.push(alive(0), has(0, Pet), pet.size[0], pet.name[0], before.size[0], pet.owner.get(1));
      },
    });
    const reuse = script('reuse', { 0: ({ despawn }) => despawn(0), 2: ({ spawn }) => spawn(Mark()) });
    const sim = await start(
      gameOf([reuse, look], ({ spawn }) => spawn(Pet({ owner: spawn(Mark({ n: 7 }), Pet({ name: 'Rex', size: 9 })) }))),
    );
    expect((await sim.read(Pet))[1]).toEqual({ entity: 1, owner: 0, name: 'stray', tame: false, size: 2 });
    await sim.step(3);
    expect(await sim.read(Mark)).toEqual([{ entity: 0, n: 0 }]);
    expect(await sim.read(Pet)).toMatchObject([{ entity: 1, owner: null }]);
    expect(seen).toEqual([true, false, 0, undefined, 0, null]);
  });

  it('can refer to an entity spawned in the same run', async () => {
    const adopt = script('adopt', { 0: ({ spawn, add }) => add(0, Pet({ owner: spawn(Mark()), tame: true })) });
    const sim = await start(gameOf([adopt], ({ spawn }) => spawn()));
    await sim.step();
    expect(await sim.read(Pet)).toMatchObject([{ entity: 0, owner: 1, tame: true }]);
  });

  it('agree with a plain model, selections and the past included', async () => {
    const command = fc.tuple(fc.constantFrom('spawn', 'despawn', 'add', 'remove', 'tag'), fc.nat(12), fc.nat(99));
    const Tag = component('Tag');
    const property = fc.asyncProperty(
      fc.array(fc.array(command, { maxLength: 8 }), { maxLength: 12 }),
      async (ticks) => {
        let seen: unknown;
        const act = updater('act', {
          each: { mark: write(Mark) },
          without: [Tag],
          uses: { before: past(Mark) },
          run({ mark, before }, { tick, entities, spawn, despawn, add, remove }) {
            seen = [...entities].map((e) => [e, ++mark.n[e], before.n[e]]);
            for (const [kind, e, n] of ticks[tick]) {
              if (kind === 'spawn') spawn(Mark({ n }));
              else if (kind === 'despawn') despawn(e);
              else if (kind === 'remove') remove(e, Mark, Tag);
              else add(e, kind === 'tag' ? Tag() : Mark({ n }));
            }
          },
        });
        const sim = await start(gameOf([act]));
        const slots: { freedAt?: number; n?: number; tag?: boolean }[] = [];
        for (const [tick, commands] of ticks.entries()) {
          await sim.step();
          expect(seen).toEqual(
            slots.flatMap((slot, e) => (slot.n === undefined || slot.tag ? [] : [[e, ++slot.n, slot.n - 1]])),
          );
          for (const [kind, e, n] of commands) {
            const free = slots.findIndex(({ freedAt = Infinity }) => freedAt + 2 <= tick);
            if (kind === 'spawn') slots[free < 0 ? slots.length : free] = { n };
            else if (!slots[e] || slots[e].freedAt !== undefined) continue;
            else
              slots[e] = {
                despawn: { freedAt: tick },
                remove: {},
                tag: { ...slots[e], tag: true },
                add: { ...slots[e], n },
              }[kind];
          }
          expect(await sim.read(Mark)).toEqual(
            slots.flatMap(({ n }, entity) => (n === undefined ? [] : [{ entity, n }])),
          );
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('columns', () => {
  it('grow past two million entities and keep their values', async () => {
    let wrong = -1;
    const check = updater('check', {
      each: { mark: Mark },
      run({ mark }, { entities }) {
        wrong = 2_100_000 - entities.length;
        for (const e of entities) wrong += Number(mark.n[e] !== e);
      },
    });
    const sim = await start(
      gameOf([check], ({ spawn }) => {
        for (let n = 0; n < 2_100_000; n++) spawn(Mark({ n }));
      }),
    );
    await sim.step();
    expect(wrong).toBe(0);
  });

  it('stop at the stated limit', () => {
    const world = new World(0);
    for (let n = 0; n < MAX_ENTITIES; n++) world.spawn();
    expect(() => world.spawn()).toThrow('at most 4194304 entities');
  });
});
