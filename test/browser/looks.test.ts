import {
  Arc,
  Blend,
  Line,
  LineCap,
  LineJoin,
  Polygon,
  Polyline,
  RoundedRect,
  Shape,
  Teleport,
  type Part,
} from 'stagecue';
import { beforeEach, describe, expect, it } from 'vitest';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { RENDERERS, draw, failing, page, rig } from './looks-page.ts';
import './looks-panels.ts';

const pointsOf = (...flat: number[]) => flat.flatMap((x, index) => (index % 2 ? [] : { x, y: flat[index + 1] }));
const SQUARE = pointsOf(-10, -10, 10, -10, 10, 10, -10, 10);

interface Drawing {
  path: string;
  /** Without it the path is filled. */
  line?: { lineWidth: number; lineJoin?: string; lineCap?: string };
}

/** How much of each pixel the browser's own paths and strokes cover, drawn at eight times the size about 50, 50. */
const reference = (drawing: Drawing, rotation: number) =>
  page.evaluate(
    ({ path, line, rotation }) => {
      const pen = new OffscreenCanvas(800, 800).getContext('2d', { willReadFrequently: true })!;
      pen.setTransform(8, 0, 0, 8, 400, 400);
      pen.rotate(rotation);
      Object.assign(pen, line)[line ? 'stroke' : 'fill'](new Path2D(path));
      const { data } = pen.getImageData(0, 0, 800, 800);
      const sums = new Float32Array(10_000);
      for (let at = 0; at < 640_000; at++)
        sums[Math.floor(at / 6400) * 100 + ((at % 800) >> 3)] += data[4 * at + 3] / 64;
      return sums;
    },
    { ...drawing, rotation },
  );

const ZIGZAG = [-40, 30, -25, -25, -5, 25, -2, 24, 35, -25, -60, -5];
const CONCAVE = [-70, -20, 0, -5, 30, -70, 70, 10, 10, 70, 15, 10, -30, 35];
const CROSSED = [0, -40, 24, 32, -38, -12, 38, -12, -24, 32];
const CAPS = Object.entries(LineCap);

const CASES: [string, (alpha: number) => Part, Drawing][] = [
  ...Object.entries(LineJoin).map(([lineJoin, join]): (typeof CASES)[0] => [
    `a polyline with ${lineJoin} joins`,
    (alpha) => Polyline({ points: pointsOf(...ZIGZAG), width: 11, join, cap: join, alpha }),
    { path: `M${ZIGZAG}`, line: { lineWidth: 11, lineJoin, lineCap: CAPS[join][0] } },
  ]),
  ...CAPS.flatMap(([lineCap, cap]): typeof CASES => [
    [
      `a line with ${lineCap} caps`,
      (alpha) => Line({ fromX: -30, fromY: 9, toX: 3e6, toY: -1e6, width: 9, cap, alpha }),
      { path: 'M-30 9l300 -100', line: { lineWidth: 9, lineCap } },
    ],
    [
      `an arc with ${lineCap} caps`,
      (alpha) => Arc({ radius: 40, sweep: -1.5 * Math.PI, outline: 10, cap, alpha }),
      { path: 'M35 0A35 35 0 1 0 0 35', line: { lineWidth: 10, lineCap } },
    ],
  ]),
  [
    'a polyline that turns back',
    (alpha) =>
      Polyline({ points: pointsOf(-30, 0, 30, 0, 30, 0, 0, 0, 0, 30), width: 10, join: LineJoin.round, alpha }),
    { path: 'M-30 0H30H0V30', line: { lineWidth: 10, lineJoin: 'round' } },
  ],
  [
    'a hairline',
    (alpha) => Polyline({ points: pointsOf(...CROSSED), width: 0.5, closed: true, alpha }),
    { path: `M${CROSSED}Z`, line: { lineWidth: 0.5 } },
  ],
  [
    'a concave polygon beyond each side',
    (alpha) => Polygon({ points: pointsOf(...CONCAVE), alpha }),
    { path: `M${CONCAVE}Z` },
  ],
  [
    'a polygon that crosses itself',
    (alpha) => Polygon({ points: pointsOf(...CROSSED), alpha }),
    { path: `M${CROSSED}Z` },
  ],
  [
    'an outlined polygon',
    (alpha) => Polygon({ points: pointsOf(...CONCAVE), outline: 6, alpha }),
    { path: `M${CONCAVE}Z`, line: { lineWidth: 6 } },
  ],
  [
    'an outline that fills its polygon',
    (alpha) => Polygon({ points: SQUARE, outline: 50, alpha }),
    { path: 'M-35 -35H35V35H-35Z' },
  ],
  [
    'a pie',
    (alpha) => Arc({ radius: 40, start: Math.PI / 2, sweep: 1.5 * Math.PI, alpha }),
    { path: 'M0 0V40A40 40 0 1 1 40 0Z' },
  ],
  [
    'a ring',
    (alpha) => Arc({ radius: 40, sweep: 99, outline: 4, alpha }),
    { path: 'M38 0A38 38 0 0 1 -38 0A38 38 0 0 1 38 0Z', line: { lineWidth: 4 } },
  ],
  [
    'a rounded rectangle',
    (alpha) => RoundedRect({ width: 60, height: 40, radius: 10, topLeft: 99, bottomRight: 0, anchorY: 0, alpha }),
    { path: 'M-10 0H20A10 10 0 0 1 30 10V40H-20A10 10 0 0 1 -30 30V20A20 20 0 0 1 -10 0Z' },
  ],
  [
    'its outline',
    (alpha) => RoundedRect({ width: 80, height: 40, radius: 20, outline: 4, alpha }),
    { path: 'M-20 -18H20A18 18 0 0 1 20 18H-20A18 18 0 0 1 -20 -18Z', line: { lineWidth: 4 } },
  ],
];

describe.each(RENDERERS)('lines and polygons in $renderer', ({ webgl }) => {
  beforeEach(() => rig.call('start', { webgl }));

  it("cover what the browser's own do, and no pixel twice", async () => {
    for (const [name, look, drawing] of CASES) {
      const [picture, cover] = [await draw([at(50, 50, { rotation: 0.2 }), look(0.5)]), await reference(drawing, 0.2)];
      const red = (x: number, y: number) => picture.at(x, y) >> 16;
      const off = (x: number, y: number) => Math.abs(2 * red(x, y) - cover[100 * y + x]);
      // Edges that cross within a pixel are summed, and Canvas 2D samples more coarsely.
      expect
        .soft(failing((x, y) => off(x, y) < (webgl ? 28 : 64)).length, name)
        .toBeLessThan(name.includes('back') ? 70 : 12);
      expect
        .soft(
          failing((x, y) => red(x, y) <= 129 && (cover[100 * y + x] < 255 || off(x, y) < 40)),
          name,
        )
        .toEqual([]);
      expect.soft(picture.ink().soft, name).toBeGreaterThan(100);
    }
  });

  it('keep their width under unequal scales, and follow a mirror and the pixel ratio', async () => {
    await rig.call('resize', 2);
    const pose = at(50, 50, { scaleX: -3, scaleY: 1 });
    const ends = pointsOf(10, 0, 10, 20);
    for (const look of [Polyline({ points: ends, width: 4 }), Line({ fromX: 10, toX: 10, toY: 20, width: 4 })])
      expect((await draw([pose, look])).ink()).toMatchObject({ left: 36, right: 44, top: 100, bottom: 140, soft: 0 });
    const frame = RoundedRect({ width: 20, height: 20, radius: 0, outline: 2 });
    expect((await draw([pose, frame])).ink().area).toBe(4 * (60 * 20 - 56 * 16));
  });

  it('blend and are ordered as shapes are', async () => {
    const looks = (paint: object) => [
      Shape({ width: 20, height: 20, ...paint }),
      Polygon({ points: SQUARE, ...paint }),
      Line({ fromX: -9, toX: 9, width: 9, ...paint }),
    ];
    const blends = Object.values(Blend);
    const picture = await draw(
      [at(50, 50), RoundedRect({ color: 0x406080, layer: -1 })],
      ...blends.flatMap((blend) =>
        looks({ blend, color: 0x80c040, alpha: 0.6 }).map((look, y) => [at(12 + 24 * blend, 12 + 24 * y), look]),
      ),
      [
        at(50, 88),
        Line({ toX: 30, width: 4, color: 1 }),
        Shape({ width: 20, height: 20, color: 2 }),
        RoundedRect({ width: 40, height: 20, color: 3 }),
      ],
    );
    for (const blend of blends)
      for (const y of [36, 60]) expect(picture.at(12 + 24 * blend, y)).toBe(picture.at(12 + 24 * blend, 12));
    expect([55, 45, 35].map((x) => picture.at(x, 88))).toEqual([1, 2, 3]);
  });

  it("interpolate a line's ends with its place, but for a jump and a new line", async () => {
    const midway = async (before: Part[], after: Part[]) => {
      const world = worldOf([at(10, 50), ...before]);
      add(world, 0, ...after);
      await rig.show(world);
      const { left, right } = (await rig.frame(50)).ink();
      await rig.frame(1000);
      return [left, right];
    };
    const [laser, moved] = [Line({ toX: 80, width: 2 }), [at(30, 50), Line({ toX: 60, width: 2 })]];
    expect(await midway([laser], moved)).toEqual([20, 90]);
    expect(await midway([laser], [...moved, Teleport({ tick: 0 })])).toEqual([30, 90]);
    expect(await midway([Line({ toX: 900 })], [laser])).toEqual([10, 90]);
    expect(await midway([], [laser])).toEqual([10, 90]);
    expect(await midway([Polygon({ points: SQUARE })], [at(30, 50)])).toEqual([10, 30]);
  });

  it('leave out what is not finite or has too few points, and draw the rest', async () => {
    const bad = [NaN, Infinity, -Infinity].flatMap((value) => [
      Line({ toX: value }),
      Line({ toX: 9, width: value }),
      Arc({ radius: value }),
      Arc({ radius: 9, start: value }),
      RoundedRect({ width: value }),
      RoundedRect({ anchorX: value }),
      Polyline({ points: SQUARE, width: value }),
      Polygon({ points: pointsOf(0, 0, 9, 9, value, 9) }),
    ]);
    const few = [[], pointsOf(1, 1), null, 'no', [[1, 2], null, 3]].flatMap((points: any) => [
      Polyline({ points, cap: 1 }),
      Polygon({ points }),
    ]);
    const empty = [
      Line({ width: 9 }),
      Arc({ radius: 9, sweep: 0 }),
      Arc({ radius: 9, sweep: NaN }),
      RoundedRect({ width: -9 }),
    ];
    const picture = await draw(
      ...[...bad, ...few, ...empty].map((look) => [at(50, 50), look]),
      ...[at(NaN, 50), at(50, 50, { scaleX: 0 })].map((place) => [
        place,
        Line({ toX: 9 }),
        RoundedRect(),
        Polygon({ points: SQUARE }),
      ]),
      [at(20, 20), Polygon({ points: [...SQUARE, { x: NaN, y: 0 }], outline: NaN })],
      [at(80, 20), RoundedRect({ width: 10, height: 10, radius: NaN, outline: 99 })],
      [at(20, 80), Line({ width: 4, cap: LineCap.square })],
      [at(80, 80), Polyline({ points: pointsOf(0, 0, 0, 0), width: 4, cap: LineCap.square })],
    );
    expect(picture.ink()).toMatchObject({ area: 400 + 100 + 16 + 16, soft: 0 });
    expect((await draw([at(50, 1e6 + 50), Arc({ radius: 1e6 })])).ink().area / 5000).toBeCloseTo(1, 1);
    expect((await draw([at(0, 0), Polygon({ points: pointsOf(-1e30, -1e30, 1e30, -1e30, 0, 1e30) })])).width).toBe(100);
  });

  it('put upright lines and rounded rectangles on whole pixels in pixel art', async () => {
    await rig.call('destroy');
    await rig.call('start', { webgl, view: { pixelArt: true } });
    const picture = await draw(
      [at(10.3, 10), Line({ toX: 30, width: 0.2 })],
      [at(10, 20.4), Line({ toY: -5 })],
      [at(50.3, 50.6, { rotation: Math.PI / 2 }), RoundedRect({ width: 20, height: 10, radius: 0, outline: 1 })],
    );
    expect(picture.ink()).toMatchObject({ area: 30 + 5 + 56, soft: 0 });
  });
});

it('draws many lines in one call, only those in view, and paths of more than a page, also after a lost context', async () => {
  await rig.call('start', {});
  const rows = Array.from({ length: 200 }, (_, y) => [at(0, y + 0.5), Line({ toX: 100, cap: y % 3 })]);
  expect((await draw(...rows)).ink().area).toBeCloseTo(10_000, -1);
  expect(await rig.call('state')).toMatchObject({ draws: 1, quads: expect.toSatisfy((quads) => quads < 105) });
  const tiles = Array.from({ length: 2500 }, (_, at_) => [
    at(2 * (at_ % 50) + 1, 2 * Math.floor(at_ / 50) + 1, { scaleX: 0.1, scaleY: 0.1 }),
    Polygon({ points: SQUARE }),
  ]);
  expect((await draw(...tiles)).ink()).toMatchObject({ area: 10_000, soft: 0 });
  await rig.call('loseAndRestore');
  expect((await rig.frame(10)).ink().area).toBe(10_000);
  const wave = Array.from({ length: 20_000 }, (_, index) => ({ x: index / 200, y: 20 * Math.sin(index / 500) }));
  const [fine, coarse] = [wave, wave.filter((_, index) => index % 50 === 0)].map((points) => [
    at(0, 50),
    Polyline({ points, width: 2 }),
  ]);
  expect((await draw(fine)).ink().area / (await draw(coarse)).ink().area).toBeCloseTo(1, 1);
});
