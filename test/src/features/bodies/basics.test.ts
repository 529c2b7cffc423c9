import fc from 'fast-check';
import {
  Body,
  Collider,
  ExtraColliders,
  Transform,
  Velocity,
  contacts,
  defineGame,
  updater,
  write,
  type Contact,
  type Part,
} from 'stagecue';
import { describe, expect, it } from 'vitest';
import { start } from '../../../games/run.ts';

type Values<C extends (values: never) => unknown> = Parameters<C>[0];
const box = (width: number, height = width) => ({ width, height });
const solid = (x: number, y: number, form: Values<typeof Collider>, velocity?: Values<typeof Velocity>) => [
  Transform({ x, y }),
  Collider({ solid: true, static: !velocity, ...form }),
  ...(velocity ? [Velocity(velocity)] : []),
];
const body = (
  x: number,
  y: number,
  velocity = {},
  values: Values<typeof Body> = {},
  form: Values<typeof Collider> = box(10),
) => [Transform({ x, y }), Velocity(velocity), Body(values), Collider({ solid: true, ...form })];
/** Its top is at y = 0. */
const floor = solid(0, 10, box(4000, 20));

/** What happens to the entities in each tick. `drive` sets the first one's velocity before it. */
async function film(entities: Part[][], ticks: number, gravity = 900, drive?: { x: number }) {
  const frames: {
    x: number[];
    y: number[];
    vx: number[];
    vy: number[];
    sides: string;
    hits: Contact[];
    blocking: number[];
  }[] = [];
  const steer = updater('steer', { uses: { v: write(Velocity) }, run: ({ v }) => void (drive && (v.x[0] = drive.x)) });
  const watch = updater('watch', {
    stage: 'late',
    uses: { at: Transform, v: Velocity, body: Body, hits: contacts() },
    run({ at, v, body, hits }) {
      const [x, y, vx, vy] = [at.x, at.y, v.x, v.y].map((column) => entities.map((_, e) => column[e]));
      const sides = [
        body.onFloor[0] && 'floor',
        body.onCeiling[0] && 'ceiling',
        ['left', '', 'right'][body.onWall[0] + 1],
      ];
      frames.push({ x, y, vx, vy, sides: sides.filter(Boolean).join(), hits: hits.of(0), blocking: hits.blocking(0) });
    },
  });
  const scene = {
    gravity: { x: 0, y: gravity },
    setup: ({ spawn }: any) => entities.forEach((parts) => spawn(...parts)),
  };
  await (await start(defineGame({ updaters: [steer, watch], scenes: { scene }, start: 'scene' }))).step(ticks);
  return { frames, last: frames[ticks - 1] };
}

describe('a body', () => {
  it('falls as a plain loop says, lands, and then rests without a flicker', async () => {
    const { frames, last } = await film([body(0, -100, {}, { bounce: 0.4 }), floor], 150);
    for (let tick = 0, y = -100, speed = 0; tick < 20; tick++)
      expect(frames[tick].y[0]).toBeCloseTo((y += (speed += 15) / 60), 3);
    expect(Math.min(...frames.slice(28).map(({ y }) => y[0]))).toBeLessThan(-15);
    for (const frame of frames.slice(100)) expect(frame).toEqual(last);
    expect(last).toMatchObject({ y: [-5, 10], vy: [0, 0], sides: 'floor', blocking: [1] });
    expect(last.hits).toEqual([{ a: 0, b: 1, phase: 'stay', normalX: 0, normalY: 1, depth: 0, blocked: true }]);
  });

  it('slides along walls and ceilings, and says which it is against', async () => {
    const { frames, last } = await film(
      [body(0, 0, { x: -300, y: -120 }), solid(-30, 0, box(10, 400)), solid(0, -60, box(400, 10))],
      40,
      0,
    );
    expect(frames[10]).toMatchObject({ sides: 'left', vx: [0, 0, 0], vy: [-120, 0, 0] });
    expect([last.x[0], last.y[0], last.sides]).toEqual([-20, -50, 'ceiling,left']);
  });

  it('keeps its speed through a full bounce, and loses it to friction on a floor', async () => {
    const bounced = await film(
      [body(0, 0, { x: 300, y: 60 }, { bounce: 1 }, { radius: 5 }), solid(50, 0, box(10, 400))],
      20,
      0,
    );
    expect([bounced.last.vx[0], bounced.last.vy[0]]).toEqual([-300, 60]);
    expect(bounced.last.x[0]).toBeCloseTo(-20, 1);
    const { last } = await film([body(0, -5, { x: 100 }, { friction: 200 }), floor], 60);
    expect([last.vx[0], Math.round(last.x[0])]).toEqual([0, 26]);
  });

  it('passes through what is not solid or not in its mask, and leaves a solid that it starts in', async () => {
    const ghosts = [solid(0, -60, { ...box(99, 4), solid: false }), solid(0, -40, { ...box(99, 4), layer: 2 })];
    expect((await film([body(0, -99, {}, {}, { ...box(10), mask: 1 }), floor, ...ghosts], 60)).last.y[0]).toBe(-5);
    expect((await film([body(0, 2), floor], 1)).last.y[0]).toBe(-5);
  });

  it('is stopped by any of its colliders but a sensor', async () => {
    const list = [
      { ...box(4), offsetY: 20 },
      { ...box(4), offsetY: 40, solid: false },
    ];
    expect((await film([[...body(0, -99), ExtraColliders({ list })], floor], 60)).last.y[0]).toBe(-22);
  });

  it.each([
    [[Transform(), Body()], /Entity 0 has a Body and no Velocity/],
    [body(0, 0, {}, { mass: 0 }), /a mass of 0/],
    [body(0, 0, {}, { maxSlope: 45 }), /a maxSlope of 45.\nGive it in radians/],
    [body(0, 0, {}, { stepHeight: -4 }), /a stepHeight of -4/],
    [body(0, 0, { x: NaN }), /velocity of NaN/],
    [body(0, 0, {}, {}, { static: true }), /a static collider/],
  ])('that cannot move is refused (%#)', async (parts, message) => {
    await expect(film([parts], 1)).rejects.toThrow(message);
  });
});

describe('a bullet at 10,000 px/s', () => {
  it('never passes a 1 px wall, at any angle, shape or distance from the origin', async () => {
    const shot = fc.record({
      angle: fc.double({ min: -1.2, max: 1.2, noNaN: true }),
      distance: fc.double({ min: 5, max: 400, noNaN: true }),
      wallX: fc.constantFrom(0, 0.3, 77_777.7),
      form: fc.constantFrom(box(0), box(2), { radius: 1 }),
      wall: fc.constantFrom('static', 'kinematic', 'dynamic'),
    });
    const property = fc.asyncProperty(shot, async ({ angle, distance, wallX, form, wall }) => {
      const velocity = { x: 10_000 * Math.cos(angle), y: 10_000 * Math.sin(angle) };
      const size = box(1, 9000);
      const target =
        wall === 'dynamic'
          ? body(wallX, 0, {}, { mass: 50 }, size)
          : solid(wallX, 0, size, wall === 'static' ? undefined : { x: -500 });
      const { frames } = await film([body(wallX - distance, 0, velocity, {}, form), target], 10, 0);
      for (const { x } of frames) expect(x[0]).toBeLessThan(x[1]);
      expect(frames.flatMap(({ hits }) => hits)[0]).toMatchObject({ phase: 'begin', blocked: true, normalX: 1 });
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe.each([
  ['box', box(10)],
  ['circle', { radius: 5 }],
])('a %s that slides over a row of tiles', (_, form) => {
  it('neither snags nor leaves the floor, and begins contact with each tile once', async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(0, 0.1, 30_000.3),
      fc.integer({ min: 20, max: 900 }),
      async (origin, speed) => {
        const tiles = Array.from({ length: 60 }, (_, n) => solid(origin + 16 * n, origin + 8, box(16)));
        const { frames } = await film([body(origin, origin - 5, { x: speed }, {}, form), ...tiles], 60);
        for (const { vx, sides } of frames) expect([vx[0], sides]).toEqual([speed, 'floor']);
        const begun = frames.flatMap(({ hits }) => hits.filter(({ phase }) => phase === 'begin').map(({ b }) => b));
        expect(begun).toEqual([...new Set(begun)]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('begins contact just once if the tiles are one entity', async () => {
    const list = Array.from({ length: 30 }, (_, n) => ({ ...box(16), offsetX: 16 * (n + 1) }));
    const { frames } = await film(
      [body(0, -5, { x: 250 }, {}, form), [...solid(0, 8, box(16)), ExtraColliders({ list })]],
      60,
    );
    expect(frames.map(({ hits }) => hits.map(({ phase }) => phase).join())).toEqual([
      'begin',
      ...Array(59).fill('stay'),
    ]);
  });

  it('does not catch on a wall of tiles as it falls', async () => {
    const tiles = Array.from({ length: 40 }, (_, n) => solid(13, 16 * n, box(16)));
    const { frames } = await film([body(0, 0, {}, {}, form), ...tiles], 60, 900, { x: 200 });
    frames.forEach(({ vy, sides }, tick) => expect([vy[0], sides]).toEqual([15 * (tick + 1), 'right']));
  });
});

describe('platforms', () => {
  it('that are one-way let a body up through and hold it from above', async () => {
    const { frames, last } = await film(
      [body(0, -5, { y: -400 }), floor, solid(0, -48, { ...box(60, 4), oneWay: true })],
      90,
    );
    expect(frames.filter(({ vy, sides }) => vy[0] < 0 && sides !== '')).toEqual([]);
    expect([last.y[0], last.blocking]).toEqual([-55, [2]]);
  });

  it.each([{ x: 90 }, { y: -120 }, { y: 300 }, { x: -60, y: 60 }])(
    'that move at %o carry a stack',
    async (velocity) => {
      const { frames } = await film([body(0, -15), body(0, -5), solid(0, 5, box(40, 10), velocity)], 120);
      const settled = frames.slice(60);
      for (const { x, y, sides } of settled) {
        expect(sides).toBe('floor');
        expect(y[2] - y[0]).toBeCloseTo(20, 1);
        expect(x[2] - x[0]).toBeCloseTo(settled[0].x[2] - settled[0].x[0], 2);
      }
    },
  );

  it('that move sideways push a body, though not through a wall', async () => {
    const { frames } = await film([body(0, 0), solid(-20, 0, box(10), { x: 120 }), solid(50, 0, box(1, 400))], 60, 0);
    expect(frames[19].x[0]).toBeCloseTo(30, 2);
    for (const { x } of frames) expect(x[0]).toBeLessThan(44.6);
  });
});

describe('bodies against each other', () => {
  it.each([
    [1, 1, 1],
    [1, 3, 1],
    [4, 1, 0],
    [2, 5, 0.5],
  ])('with masses %d and %d and bounce %d leave as the textbook says', async (m1, m2, bounce) => {
    const { last } = await film(
      [body(0, 0, { x: 200 }, { mass: m1, bounce }), body(40, 0, { x: -50 }, { mass: m2 })],
      30,
      0,
    );
    const momentum = 200 * m1 - 50 * m2;
    expect(last.vx[0]).toBeCloseTo((momentum - m2 * bounce * 250) / (m1 + m2), 3);
    expect(last.vx[1]).toBeCloseTo((momentum + m1 * bounce * 250) / (m1 + m2), 3);
  });

  it('stand in a tall stack without sinking, the heaviest on top', async () => {
    const stack = Array.from({ length: 20 }, (_, n) => body(n % 3, -240 + 12 * n, {}, { mass: 100 / (n + 1) }));
    const { last } = await film([...stack, floor], 180);
    stack.forEach((_, n) => expect([last.y[n], last.vy[n]]).toEqual([expect.closeTo(-195 + 10 * n, 1), 0]));
    expect(last.sides).toBe('floor');
  });

  it('can be pushed in a row up to a wall, and walked over', async () => {
    const crates = [20, 40, 60].map((x) => body(x, -5));
    const pushed = await film([body(0, -5), ...crates, floor, solid(105, 0, box(10, 99))], 200, 900, { x: 120 });
    expect(pushed.last.x.slice(0, 4)).toEqual([65, 75, 85, 95].map((x) => expect.closeTo(x, 1)));
    const row = Array.from({ length: 12 }, (_, n) => body(10 * n, -5));
    const { frames } = await film([body(0, -15, { x: 100 }), ...row, floor], 60);
    for (const { vx, sides } of frames) expect([vx[0], sides]).toEqual([100, 'floor']);
  });
});
