import { Collider, ExtraColliders, PolygonCollider, Transform, space, updater, write } from 'stagecue';
import type { Entity, Space, Vec2 } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { gameOf, start } from '../../games/run.ts';
import { seededRandom } from '../spatial/box-sets.ts';
import { cornersOf, distanceBetween, randomForm, type Form } from './convex-distance.ts';

type Random = () => number;
interface Thing extends Vec2 {
  form: Form;
  extra?: Form;
}

const spread = (random: Random, side: number) => ({ x: side * random(), y: side * random() });
const dot = { radius: 0.5 };

const SCENES: Record<string, (n: number, random: Random) => Thing> = {
  'circles of one size': (_, random) => ({ ...spread(random, 900), form: { radius: 4 } }),
  'circles of many sizes': (_, random) => ({ ...spread(random, 900), form: { radius: 2 + 6 * random() } }),
  'sizes a thousandfold apart, among long walls': (n, random) => {
    const size = () => 2 * 1000 ** (random() ** 4);
    const wall = n % 100 ? { width: 9000, height: 8 } : { width: 8, height: 9000 };
    return { ...spread(random, 3000), form: n % 50 ? { width: size(), height: size() } : wall };
  },
  'clusters inside clusters': (n, random) => {
    const { x, y } = spread(random, [20, 20, 400, 8000][n % 4]);
    return { x: x + (n % 3) * 50_000, y, form: dot };
  },
  'far outliers': (n, random) => ({ ...spread(random, n % 40 ? 500 : 10 ** (3 + 5 * random())), form: dot }),
  'a heap on one spot, and a line': (n, random) => ({ x: n % 20 ? 7 : 900 * random(), y: 7, form: dot }),
  'a place where floats are coarse': (_, random) => {
    const { x, y } = spread(random, 900);
    return { x: x + 2e7, y: y - 2e7, form: { radius: 3 }, extra: { width: 9.3, height: 2.1 } };
  },
  'polygons among boxes and circles': (_, random) => ({ ...spread(random, 1500), form: randomForm(random) }),
};

/** Asks both as an updater that only reads colliders does, and as one that may move them. */
async function askBothWays(things: Thing[], question: (space: Space) => unknown) {
  const answers: unknown[] = [];
  const run = ({ around }: { around: Space }) => void answers.push(question(around));
  const askers = [
    updater('reads', { uses: { around: space() }, run }),
    updater('writes', { stage: 'late', uses: { around: space(), at: write(Transform) }, run }),
  ];
  const game = gameOf(askers, ({ spawn }) =>
    things.forEach(({ x, y, form: { points, ...size }, extra }, n) => {
      const more = [
        points && PolygonCollider({ points }),
        extra && ExtraColliders({ list: [{ ...extra, offsetX: 5.3 }] }),
      ];
      spawn(Transform({ x, y }), Collider({ ...size, static: n % 5 === 0 }), ...more.filter((part) => !!part));
    }),
  );
  await (await start(game)).step();
  return answers;
}

/** The share of a ray after which it enters a polygon or a circle, from its sides alone. */
function entryOf({ corners, radius }: ReturnType<typeof cornersOf>, from: Vec2, move: Vec2): number {
  const times = corners.map((a, n) => {
    const b = corners[(n + 1) % corners.length];
    const [x, y, sideX, sideY] = [a.x - from.x, a.y - from.y, b.x - a.x, b.y - a.y];
    const square = move.x ** 2 + move.y ** 2;
    const across = x * move.y - y * move.x;
    if (radius > 0) return (x * move.x + y * move.y - Math.sqrt(radius ** 2 * square - across ** 2)) / square;
    const turn = move.x * sideY - move.y * sideX;
    return across / turn >= 0 && across / turn <= 1 ? (x * sideY - y * sideX) / turn : NaN;
  });
  return Math.min(...times.filter((time) => time >= 0 && time <= 1));
}

describe('space answers as brute force does for', () => {
  it.each(Object.keys(SCENES))('%s', async (name) => {
    const random = seededRandom(7);
    const rounded = (key: string, value: unknown) => (typeof value === 'number' && key ? Math.fround(value) : value);
    const things: Thing[] = Array.from({ length: name.includes('heap') ? 1200 : 700 }, (_, n) => {
      const { extra, ...thing } = SCENES[name](n, random);
      return { ...JSON.parse(JSON.stringify(thing, rounded)), extra };
    });
    const shapes = things.map(({ x, y, form, extra }) => [
      cornersOf(form, { x, y }),
      ...(extra ? [cornersOf(extra, { x: x + 5.3, y })] : []),
    ]);
    // A circle's corners are all its centre.
    for (const shape of shapes.flat()) if (shape.radius > 0) shape.corners.length = 1;
    const questions = Array.from({ length: 6 }, (_, n) => {
      const [near, aim] = [0, 0].map(() => things[Math.floor(random() * things.length)]);
      const off = [9, 60, 3000][n % 3];
      const from = { x: near.x + off * (random() - 0.5), y: n === 1 ? aim.y + 0.1 : near.y + off * (random() - 0.5) };
      return { from, to: { x: aim.x + 0.1, y: aim.y + 0.1 }, reach: off * (0.5 + random()) };
    });
    const expected = questions.map(({ from, to, reach }) => {
      const gaps = (asked: ReturnType<typeof cornersOf>) =>
        shapes.map((own) => Math.max(0, Math.min(...own.map((shape) => distanceBetween(asked, shape)))));
      const distances = gaps({ corners: [from], radius: 0 });
      const all = things.map((_, e) => e);
      const inRect = gaps(cornersOf({ width: reach, height: 30 }, { x: from.x + reach / 2, y: from.y + 15 }));
      const move = { x: to.x - from.x, y: to.y - from.y };
      const times = shapes.map((own, e) => distances[e] && Math.min(...own.map((shape) => entryOf(shape, from, move))));
      const first = Math.min(...times);
      return {
        inRadius: all.filter((e) => distances[e] <= reach),
        inRect: all.filter((e) => inRect[e] === 0),
        nearest: all.toSorted((a, b) => distances[a] - distances[b]).slice(0, 20),
        hit: [times.indexOf(first), expect.closeTo(first * Math.hypot(move.x, move.y), 2)],
      };
    });
    const answers = await askBothWays(things, (around) =>
      questions.map(({ from, to, reach }) => {
        const found: Entity[] = [];
        const hit = around.rayInto({}, from, to);
        return {
          inRadius: found.slice(0, around.inRadiusInto(found, from, reach)),
          inRect: found.slice(0, around.inRectInto(found, { ...from, width: reach, height: 30 })),
          nearest: found.slice(0, around.kNearestInto(found, from, 20)),
          hit: [hit?.entity, hit?.distance],
        };
      }),
    );
    expect(answers).toEqual([expected, expected]);
  });
});
