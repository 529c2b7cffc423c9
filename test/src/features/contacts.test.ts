import fc from 'fast-check';
import {
  Body,
  Collider,
  ExtraColliders,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  updater,
  write,
  type Contact,
  type Contacts,
  type Scene,
  type SetupContext,
  type Updater,
} from 'stagecue';
import { describe, expect, it } from 'vitest';
import { FlatTree } from '../../../src/spatial/flat-tree.ts';
import { Overlaps } from '../../../src/features/collisions/overlaps.ts';
import { readColliders } from '../../../src/features/collisions/colliders.ts';
import { EVERYWHERE } from '../../../src/features/collisions/strips.ts';
import { TouchMerger, used } from '../../../src/features/collisions/touches.ts';
import { enterScene } from '../../../src/core/scenes/set-up-scene.ts';
import { World } from '../../../src/core/world/world.ts';
import { gameOf, start } from '../../games/run.ts';
import { coordinate, gap, placed, spawnThings, things } from './brute-force.ts';

async function watch<T>(scene: Scene, ticks: number, look: (hits: Contacts) => T, updaters: Updater[] = []) {
  const seen: T[] = [];
  const watcher = updater('watch', {
    stage: 'late',
    uses: { hits: contacts() },
    run: ({ hits }) => void seen.push(look(hits)),
  });
  await (await start(defineGame({ updaters: [...updaters, watcher], scenes: { scene }, start: 'scene' }))).step(ticks);
  return seen;
}

function bare(setup: (context: SetupContext) => void) {
  const world = new World(0);
  enterScene(world, gameOf([], setup), 'only');
  const fields = [Transform, Collider, ExtraColliders].flatMap((component) => world.table(component).fields);
  const find = (key: string) => fields.find(({ storage }) => storage.now.key === key)?.storage.now as any;
  const colliders = readColliders(
    { findArray: (key) => find(key)?.array, findValue: (key) => find(key)?.value },
    'now',
  );
  return { colliders, entities: Uint32Array.from({ length: world.size }, (_, e) => e) };
}

describe('contacts', () => {
  it('are those that brute force finds among boxes, circles, offsets, layers and statics, in any tree', async () => {
    const quadtree = fc.constantFrom({}, { maxObjects: 1 }, { fixedDepth: 3 });
    let total = 0;
    const property = fc.asyncProperty(things, quadtree, async (list, quadtree) => {
      const expected = list.flatMap((first, a) =>
        list.flatMap((second, b) => {
          const meet = placed(first).some((p) =>
            placed(second).some((q) => p.layer & q.mask && q.layer & p.mask && gap(p, q) <= 0),
          );
          return a < b && meet && !(first.static && second.static) ? [[a, b]] : [];
        }),
      );
      total += expected.length;
      const scene = { quadtree, setup: (context: SetupContext) => spawnThings(context, list) };
      expect(await watch(scene, 2, (hits) => [...hits].map(({ a, b }) => [a, b]))).toEqual([expected, expected]);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
    expect(total).toBeGreaterThan(1000);
  });

  it('are the same to the last bit however the plane is cut into strips', () => {
    const property = fc.property(things, fc.array(coordinate, { maxLength: 6 }), fc.nat(1), (list, cuts, axis) => {
      const { colliders, entities } = bare((context) => spawnThings(context, list));
      const within = (strip: typeof EVERYWHERE) => {
        const overlaps = new Overlaps(() => new FlatTree());
        overlaps.insert(colliders, entities, strip);
        return overlaps.find();
      };
      const edges = [-Infinity, ...cuts.toSorted((a, b) => a - b), Infinity];
      const parts = edges.slice(1).map((to, n) => within({ axis, from: edges[n], to }));
      expect([...used(new TouchMerger().merge(parts))]).toEqual([...within(EVERYWHERE)]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([
    ['two boxes', { width: 10, height: 10 }, { x: 8, y: 1, width: 10, height: 10 }, [1, 0, 2]],
    ['a box below a box', { width: 10, height: 10 }, { x: 1, y: -7, width: 10, height: 10 }, [0, -1, 3]],
    ['two circles', { radius: 4 }, { x: -3, y: 4, radius: 2 }, [-0.6, 0.8, 1]],
    ["a circle at a box's corner", { width: 10, height: 10 }, { x: 9, y: 8, radius: 7 }, [0.8, 0.6, 2]],
  ])('have a normal from a to b, and a depth, for %s', async (_, first, { x, y, ...second }, expected) => {
    const setup = ({ spawn }: SetupContext) => [
      spawn(Transform(), Collider(first)),
      spawn(Transform({ x, y }), Collider(second)),
    ];
    const [[forth, back]] = await watch({ setup }, 1, (hits) => [hits.between(0, 1), hits.between(1, 0)] as Contact[]);
    expect([forth.normalX, forth.normalY, forth.depth]).toEqual(expected.map(Math.fround));
    expect(back).toEqual({ ...forth, a: 1, b: 0, normalX: 0 - forth.normalX, normalY: 0 - forth.normalY });
  });

  it('give for any two entities what a search of the list does', async () => {
    const property = fc.asyncProperty(things, async (list) => {
      const [pairs] = await watch({ setup: (context) => spawnThings(context, list) }, 1, (hits) =>
        list.flatMap((_, a) => list.map((_, b) => [hits.between(a, b), hits.of(a).find((contact) => contact.b === b)])),
      );
      expect(pairs.map(([found]) => found)).toEqual(pairs.map(([, searched]) => searched));
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('can be asked for by entity', async () => {
    const setup = ({ spawn }: SetupContext) =>
      [0, 8, 16, 99].map((x) => spawn(Transform({ x }), Collider({ radius: 5 })));
    const [seen] = await watch({ setup }, 1, (hits) => [
      [0, 1, 2, 3].map((e) => hits.overlapping(e)),
      hits.between(0, 2),
      hits.of(1),
    ]);
    expect(seen).toMatchObject([
      [[1], [0, 2], [1], []],
      undefined,
      [
        { a: 1, b: 0 },
        { a: 1, b: 2 },
      ],
    ]);
  });

  it('begin and end when a component comes and goes', async () => {
    const Hot = component('Hot');
    const phases: string[] = [];
    const toggle = updater('toggle', {
      stage: 'late',
      uses: { hits: contacts(Hot) },
      run({ hits }, { tick, add, remove }) {
        phases.push([...hits].map(({ a, phase }) => `${a} ${phase}`).join());
        if (tick === 0) add(1, Hot());
        if (tick === 2) remove(1, Hot);
      },
    });
    await (await start(gameOf([toggle], ({ spawn }) => [0, 1].map(() => spawn(Transform(), Collider()))))).step(5);
    expect(phases).toEqual(['', '1 begin', '1 stay', '1 end', '']);
  });

  it('include what a continuous collider passed, and only then', async () => {
    const shoot = (continuous: boolean) => ({
      setup({ spawn }: SetupContext) {
        spawn(Transform({ x: 250 }), Collider({ width: 1, height: 50 }));
        spawn(Transform({ x: 250, y: 40 }), Collider({ radius: 5 }));
        spawn(Transform(), Velocity({ x: 10_000, y: 400 }), Collider({ radius: 1, continuous }));
      },
    });
    const look = (hits: Contacts) =>
      hits
        .of(2)
        .map(({ b, phase, normalX }) => `${b} ${phase} ${normalX}`)
        .join();
    expect(await watch(shoot(true), 4, look)).toEqual(['', '0 begin 1', '0 end 1', '']);
    expect(await watch(shoot(false), 4, look)).toEqual(['', '', '', '']);
  });

  it.each([{ x: Infinity }, { width: NaN }, { radius: -1 }, { height: -2 }])(
    'refuse a collider with %o, naming its entity',
    async ({ x, ...size }: any) => {
      const setup = ({ spawn }: SetupContext) => [
        spawn(Transform(), Collider()),
        spawn(Transform({ x }), Collider(size)),
      ];
      await expect(watch({ setup }, 1, () => 0)).rejects.toThrow(/Entity 1 has a collider.*\nKeep its position finite/);
    },
  );
});

describe('static colliders', () => {
  it('are indexed once, whatever else moves', () => {
    const { colliders, entities } = bare(({ spawn }) =>
      [true, true, false].map((still) => spawn(Transform(), Collider({ static: still }))),
    );
    const overlaps = new Overlaps(() => new FlatTree());
    for (let x = 0; x < 5; x++) {
      colliders.x[2] = x;
      overlaps.insert(colliders, entities, { axis: 0, from: x, to: 9 });
    }
    expect(overlaps.index.stillBuilds).toBe(1);
  });

  it('are still found in their new place if they are moved', async () => {
    const shift = updater('shift', {
      uses: { at: write(Transform) },
      run: ({ at }, { tick }) => void (at.x[0] = tick === 2 ? 50 : 0),
    });
    const setup = ({ spawn }: SetupContext) => [
      spawn(Transform(), Collider({ static: true })),
      spawn(Transform({ x: 50 }), Collider()),
    ];
    expect(await watch({ setup }, 4, (hits) => hits.overlapping(1), [shift])).toEqual([[], [], [0], []]);
  });
});

it('are the same for a few among many as the part of all contacts that has one of the few', async () => {
  const [Few, Many] = ['Few', 'Many'].map((name) => component(name));
  const seenWith = async (hits: ReturnType<typeof contacts>) => {
    const seen: Contact[] = [];
    const watch = updater('watch', { stage: 'late', uses: { hits }, run: ({ hits }) => void seen.push(...hits) });
    const setup = ({ spawn, random }: SetupContext) => {
      for (let n = 0; n < 600; n++) {
        const form = { width: 20, height: 20, radius: n % 3 ? 0 : 9, static: n % 7 === 0, solid: n % 4 === 0 };
        const moving = form.static ? [] : [Velocity({ x: 99 * random() }), ...(n % 2 ? [] : [Body()])];
        spawn(Transform({ x: 400 * random(), y: 400 * random() }), Collider(form), ...moving, n % 20 ? Many() : Few());
      }
    };
    await (await start(gameOf([watch], setup))).step(3);
    return seen;
  };
  const brief = ({ a, b, phase, depth, blocked }: Contact) => [Math.min(a, b), Math.max(a, b), phase, depth, blocked];
  const expected = (await seenWith(contacts())).filter(({ a, b }) => (a % 20 === 0) !== (b % 20 === 0)).map(brief);
  expect(expected.length).toBeGreaterThan(200);
  expect((await seenWith(contacts(Few, Many))).map(brief)).toEqual(expected);
});
