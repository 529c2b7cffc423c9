import fc from 'fast-check';
import { Collider, Transform, Velocity, component, past, space, updater, write, type Space } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { gameOf, start } from '../../games/run.ts';
import { coordinate, gap, placed, point, spawnThings, things, type Placed, type Thing } from './brute-force.ts';

async function ask(list: Thing[], question: (space: Space) => void) {
  const asker = updater('ask', { uses: { world: space() }, run: ({ world }) => question(world) });
  await (await start(gameOf([asker], (context) => spawnThings(context, list)))).step();
}

describe('space', () => {
  const far = fc.oneof(coordinate, fc.integer({ min: -900, max: 900 }));
  const spot = fc.record({ x: far, y: far });
  const filter = fc.record({ mask: fc.constantFrom(1, 0x80000002), except: fc.nat(5) }, { requiredKeys: [] });

  it('answers as brute force does', async () => {
    let rayHits = 0;
    const property = fc.asyncProperty(things, spot, spot, fc.nat(50), filter, (list, from, to, size, filter) =>
      ask(list, (space) => {
        const forms = list.map((thing, e) =>
          e === filter.except ? [] : placed(thing).filter(({ layer }) => layer & (filter.mask ?? -1)),
        );
        const gaps = (asked: Placed) =>
          forms.map((own) => Math.min(...own.map((form) => Math.max(0, gap(form, asked)))));
        const within = (asked: Placed) => gaps(asked).flatMap((distance, e) => (distance === 0 ? [e] : []));
        const { x, y } = from;
        expect(space.inRadius(from, size, filter)).toEqual(within(point(x, y, size)));
        expect(space.inRect({ x, y, width: size, height: 9 }, filter)).toEqual(
          within({ ...point(x, y), right: x + size, bottom: y + 9 }),
        );

        const distances = gaps(point(x, y));
        const least = Math.min(...distances);
        expect(space.nearest(from, filter)).toBe(least === Infinity ? null : distances.indexOf(least));
        expect(space.nearest(from, { ...filter, within: size })).toBe(least > size ? null : distances.indexOf(least));
        const ranked = distances
          .flatMap((d, e) => (d < Infinity ? [e] : []))
          .sort((a, b) => distances[a] - distances[b]);
        expect(space.kNearest(from, 4, filter)).toEqual(ranked.slice(0, 4));
        expect(space.kNearest(from, 4, { ...filter, within: size })).toEqual(
          ranked.slice(0, 4).filter((e) => distances[e] <= size),
        );

        const hit = space.ray(from, to, filter);
        const end = hit ?? to;
        for (let step = 0; step < 300 && hit?.distance !== 0; step++) {
          const share = step / 300;
          expect(within(point(x + (end.x - x) * share, y + (end.y - y) * share, -1e-6))).toEqual([]);
        }
        if (hit) expect(gaps(point(hit.x, hit.y))[hit.entity]).toBeLessThan(1e-9);
        if (hit) expect(hit.distance).toBeCloseTo(Math.hypot(hit.x - x, hit.y - y), 9);
        rayHits += Number(hit !== null && hit.distance > 0);
      }),
    );
    await fc.assert(property, { seed: 1, numRuns: 120 });
    expect(rayHits).toBeGreaterThan(15);
  });

  it('sees this tick or, through past, the last, and only entities with the components given', async () => {
    const Enemy = component('Enemy');
    let seen: unknown;
    const look = updater('look', {
      stage: 'late',
      uses: { now: space(Enemy), before: past(space(Enemy)) },
      run({ now, before }) {
        seen = [now, before].map((view) => view.ray({ x: 0, y: 0 }, { x: 500, y: 0 }));
      },
    });
    const game = gameOf([look], ({ spawn }) => {
      spawn(Transform({ x: 50 }), Collider({ radius: 5 }));
      spawn(Enemy(), Transform({ x: 100 }), Velocity({ x: 600 }), Collider({ radius: 5 }));
    });
    await (await start(game)).step();
    expect(seen).toEqual([105, 95].map((x) => ({ entity: 1, x, y: 0, distance: x, normalX: -1, normalY: 0 })));
  });

  it('refuses a point that is not finite', async () => {
    await expect(ask([], (space) => space.inRadius({ x: NaN, y: 0 }, 1))).rejects.toThrow(/inRadius\(\) was given NaN/);
  });

  it('leaves the rest of an array that it fills, and gives back the hit that it was given', async () => {
    const form = { width: 0, height: 0, radius: 5, offsetX: 0, offsetY: 0, layer: 1, mask: 1 } as const;
    const list = [30, 10, 20].map((x) => ({ x, y: 0, static: false, forms: [form] }));
    await ask(list, (space) => {
      const [found, hit, origin] = [[7, 7, 7, 7], {}, { x: 0, y: 0 }];
      expect([space.inRadiusInto(found, origin, 15), found]).toEqual([2, [1, 2, 7, 7]]);
      expect([space.kNearestInto(found, origin, Infinity), found]).toEqual([3, [1, 2, 0, 7]]);
      expect(space.kNearest(origin, 0)).toEqual([]);
      expect(space.rayInto(hit, origin, { x: 0, y: 99 })).toBe(null);
      expect(space.rayInto(hit, origin, { x: 99, y: 0 })).toBe(hit);
      expect(hit).toEqual({ entity: 1, x: 5, y: 0, distance: 5, normalX: -1, normalY: 0 });
    });
  });

  it('finds what an updater has moved since its first question only where it both was and is', async () => {
    const seen: unknown[] = [];
    const shove = updater('shove', {
      uses: { at: write(Transform), world: space() },
      run({ at, world }) {
        const around = (x: number, radius: number) => seen.push(world.inRadius({ x, y: 0 }, radius));
        around(0, 1);
        at.x[0] = 50;
        [0, 50].forEach((x) => around(x, 1));
        around(25, 30);
      },
    });
    await (await start(gameOf([shove], ({ spawn }) => void spawn(Transform(), Collider({ radius: 5 }))))).step();
    expect(seen).toEqual([[0], [], [], [0]]);
  });

  const origin = { x: 0, y: 0 };
  it.each<[(space: Space) => unknown, RegExp]>([
    [(space) => space.kNearest(origin, 3, 100 as never), /Write \{ within: 100 \}/],
    [(space) => space.kNearest(origin, 1.5), /kNearest\(\) was given 1.5 as its count/],
    [(space) => space.kNearest(origin, -1), /a whole number, 0 or more/],
    [(space) => space.kNearest(origin, 1, { within: NaN }), /kNearest\(\) was given NaN/],
    [(space) => space.inRadiusInto(new Uint32Array(9) as never, origin, 1), /a Uint32Array.\nPass a plain array/],
    [(space) => space.rayInto(null as never, origin, origin), /rayInto\(\) writes its answer to its first argument/],
  ])('refuses a wrong count or target (%#)', async (question, message) => {
    await expect(ask([], question)).rejects.toThrow(message);
  });

  it('must be the past for a parallel updater that moves things', async () => {
    const each = { at: write(Transform) };
    const flock = updater('flock', { parallel: true, each, uses: { near: space() }, run: () => undefined });
    await expect(start(gameOf([flock]))).rejects.toThrow('past(space(…))');
  });
});
