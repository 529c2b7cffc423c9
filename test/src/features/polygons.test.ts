import { Collider, PolygonCollider, Transform, contacts, defineGame, updater, type Part, type Vec2 } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { ColliderShape } from '../../../src/features/collisions/colliders.ts';
import { convexOf } from '../../../src/features/collisions/convex.ts';
import { Probe } from '../../../src/features/collisions/geometry.ts';
import { start } from '../../games/run.ts';
import { seededRandom } from '../spatial/box-sets.ts';
import { cornersOf, distanceBetween, randomForm, type Form } from './convex-distance.ts';

function shapeOf(form: Form, at: Vec2) {
  const polygon = form.points && convexOf(0, form.points);
  return Object.assign(new ColliderShape(), {
    x: at.x + (polygon?.centreX ?? 0),
    y: at.y + (polygon?.centreY ?? 0),
    halfWidth: polygon?.halfWidth ?? (form.width ?? 0) / 2,
    halfHeight: polygon?.halfHeight ?? (form.height ?? 0) / 2,
    radius: form.radius ?? 0,
    polygon,
  });
}

const ORIGIN = { x: 0, y: 0 };

async function contactsAmong(entities: Part[][]) {
  const found: number[][] = [];
  const watch = updater('watch', {
    stage: 'late',
    uses: { hits: contacts() },
    run: ({ hits }) => void found.push(...Array.from(hits, ({ a, b, depth }) => [a, b, depth])),
  });
  const setup = ({ spawn }: any) => entities.forEach((parts) => spawn(...parts));
  await (await start(defineGame({ updaters: [watch], scenes: { scene: { setup } }, start: 'scene' }))).step();
  return found;
}

describe('a polygon', () => {
  it('is as far from any shape, and is hit when, as its corners say', () => {
    const random = seededRandom(1);
    const place = () => ({ x: 80 * random() - 40, y: 80 * random() - 40 });
    let hits = 0;
    for (let trial = 0; trial < 1500; trial++) {
      const forms = [randomForm(random), randomForm(random, 'polygon')];
      const [own, other] = trial % 2 ? forms : forms.reverse();
      const [at, move] = [place(), place()];
      const gapAt = (time: number) =>
        distanceBetween(cornersOf(own, { x: at.x + move.x * time, y: at.y + move.y * time }), cornersOf(other, ORIGIN));
      const probe = shapeOf(own, at).against(shapeOf(other, ORIGIN), new Probe());
      expect(probe.measure()).toBeCloseTo(gapAt(0), 8);
      if (gapAt(0) <= 0) continue;
      const hit = probe.cast(move.x, move.y);
      if (hit) expect(gapAt(probe.time)).toBeCloseTo(0, 8);
      const before = Array.from({ length: 12 }, (_, n) => gapAt((n / 12) * (hit ? probe.time : 1)));
      expect(Math.min(...before)).toBeGreaterThan(0);
      hits += +hit;
    }
    expect(hits).toBeGreaterThan(50);
  });

  it('has contacts with just what its outline touches', async () => {
    const random = seededRandom(2);
    const things = Array.from({ length: 120 }, () => ({
      form: randomForm(random),
      at: { x: Math.round(200 * random()), y: Math.round(200 * random()) },
    }));
    const expected = things.flatMap((a, i) =>
      things.flatMap((b, j) => {
        const gap = distanceBetween(cornersOf(a.form, a.at), cornersOf(b.form, b.at));
        return i < j && gap <= 0 ? [[i, j, expect.closeTo(-gap, 3)]] : [];
      }),
    );
    const parts = things.map(({ at, form: { points, ...size } }) => [
      Transform(at),
      Collider(size),
      ...(points ? [PolygonCollider({ points })] : []),
    ]);
    expect(expected.length).toBeGreaterThan(50);
    expect(await contactsAmong(parts)).toEqual(expected);
  });

  const corners = (...flat: number[]) => flat.flatMap((x, at) => (at % 2 ? [] : { x, y: flat[at + 1] }));
  it.each([
    [corners(0, 0, 9, 0, 2, 2, 0, 9), /Entity 1 has a PolygonCollider that is not convex/],
    [corners(0, -9, 6, 8, -9, -3, 9, -3, -6, 8), /not convex/],
    [corners(0, 0, 5, 5, 9, 9), /has no area/],
    [corners(0, 0, 5, 0, NaN, 9), /finite numbers/],
    [[0, 0, 5, 0, 0, 5] as never, /array of \{ x, y \}/],
    [Array.from({ length: 65 }, (_, x) => ({ x, y: x * x })), /at most 64/],
  ])('that is unsound is refused (%#)', async (points, message) => {
    const entities = [[], [PolygonCollider({ points })]].map((more) => [Transform(), Collider(), ...more]);
    await expect(contactsAmong(entities)).rejects.toThrow(message);
  });
});
