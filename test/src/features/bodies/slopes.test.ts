import { describe, expect, it } from 'vitest';
import { cornersOf, distanceBetween } from '../convex-distance.ts';
import { box, forSeeds, frames, polygon, type Thing } from './scenes.ts';

const floor = { x: 0, y: 10, form: box(9000, 20) };
const walker = (x: number, y: number, body: Thing['body'] = {}, form: Thing['form'] = box(10)) => ({
  x,
  y,
  form,
  body,
});
const at = (speed: number) => ({ drive: (_: number, velocity: any) => void (velocity.x[0] = speed) });
/** Its foot is at `x, 0`, and it rises to the right. */
const ramp = (x: number, angle: number, length = 200) => ({
  x,
  y: 0,
  form: polygon(0, 0, length, 0, length, -length * Math.tan(angle)),
});

describe('on slopes', () => {
  it('a body walks over hills of tiles at its own speed, and never leaves the floor', () =>
    forSeeds(24, async ({ pick, magnitude, origin, skin }) => {
      const [speed, size, maxSlope] = [pick(-1, 1) * magnitude(60, 1500), pick(6, 14, 24), pick(0.8, 1.2)];
      const rises = maxSlope > 1 ? [0, 4, 16, 32] : [0, 4, 8, 16];
      const ground: Thing[] = [];
      for (let n = -2, height = 0; n < 100; n++) {
        const [x, rise] = [Math.sign(speed) * 16 * n, n < 2 ? 0 : pick(-1, 1) * pick(...rises)];
        const [near, far] = [-8 * Math.sign(speed), 8 * Math.sign(speed)];
        const form = rise === 0 ? box(16, 80) : polygon(near, -40, far, -40 - rise, far, 40, near, 40);
        ground.push({ x, y: 40 - height, form });
        height += rise;
      }
      const body = walker(0, -size / 2, { maxSlope }, pick(box(size), { radius: size / 2 }));
      const seen = await frames([{ ...body, velocity: { x: speed } }, ...ground], 60, { origin });
      seen.forEach(([state], tick) => {
        const near = ground.filter(({ x }) => Math.abs(x - state.x) < 40);
        const gap = Math.min(
          ...near.map((tile) => distanceBetween(cornersOf(body.form, state), cornersOf(tile.form, tile))),
        );
        const about = JSON.stringify([body, speed, origin, tick, gap, state]);
        expect(state, about).toMatchObject({ vx: Math.fround(speed), vy: 0, onFloor: true, onWall: 0 });
        expect(Math.abs(gap), about).toBeLessThan(2 * skin);
        expect(Math.abs(state.x - (seen[tick - 1]?.[0].x ?? 0) - speed / 60), about).toBeLessThan(skin);
      });
    }));

  it.each([box(10), { radius: 5 }])('a body of %o stands still, under a load too', async (form) => {
    const seen = await frames([walker(100, -80, {}, form), walker(100, -100, { mass: 50 }), ramp(0, 0.6)], 90);
    expect(seen[89].slice(0, 2)).toMatchObject([0, 1].map((e) => ({ x: 100, y: seen[40][e].y, vy: 0, onFloor: true })));
  });

  it('one that is too steep is a wall: it is not climbed, and is slid down', async () => {
    const pressed = await frames([walker(-20, -5), floor, ramp(0, 0.9)], 60, at(200));
    expect(Math.min(...pressed.map(([{ y }]) => y))).toBeGreaterThan(-5.02);
    expect(pressed[59][0]).toMatchObject({ x: expect.closeTo(-5, 1), onWall: 1, onFloor: true });
    for (const speed of [undefined, 200]) {
      const dropped = await frames([walker(80, -120), floor, ramp(0, 0.9)], 70, speed ? at(speed) : {});
      expect(dropped.filter(([{ y, onFloor }]) => y < -6 && onFloor)).toEqual([]);
      expect(dropped[69][0].y).toBeCloseTo(-5, 1);
    }
    const climbed = await frames([walker(-20, -5, { maxSlope: 1 }), floor, ramp(0, 0.9)], 30, at(200));
    expect(climbed[29][0].y).toBeCloseTo(-5 - 85 * Math.tan(0.9), 1);
  });

  it('with a maxSlope of 0 a ball slides as the textbook says', async () => {
    const ball = walker(150, -150 * Math.tan(0.3) - 5 / Math.cos(0.3), { maxSlope: 0 }, { radius: 5 });
    const { vx, vy } = (await frames([ball, ramp(0, 0.3)], 30))[29][0];
    expect(Math.hypot(vx, vy)).toBeCloseTo(450 * Math.sin(0.3), 2);
  });

  it('a jump leaves the slope, and a ramp that moves carries what stands on it', async () => {
    const jump = (tick: number, velocity: any) => void (tick === 30 && (velocity.y[0] = -300));
    const jumped = await frames([walker(100, -70), ramp(0, 0.5)], 45, { drive: jump });
    expect(jumped[44][0]).toMatchObject({ x: 100, onFloor: false });
    expect(jumped[25][0].y - jumped[44][0].y).toBeGreaterThan(40);
    for (const velocity of [{ x: 80 }, { x: -80, y: 50 }, { y: -70 }]) {
      const seen = (await frames([walker(100, -70), { ...ramp(0, 0.5), velocity }], 70)).slice(35);
      for (const [rider, slope] of seen) {
        expect(rider.onFloor).toBe(true);
        expect(rider.x - slope.x).toBeCloseTo(seen[0][0].x - seen[0][1].x, 2);
      }
    }
  });

  it('a crate is pushed up one', async () => {
    const [pusher, crate] = (await frames([walker(-40, -5), walker(-20, -5), floor, ramp(0, 0.4)], 90, at(100)))[89];
    expect(crate.x - pusher.x).toBeCloseTo(10, 1);
    expect(crate.x).toBeGreaterThan(60);
    for (const { x, y, onFloor } of [pusher, crate])
      expect([y, onFloor]).toEqual([expect.closeTo(-5 - (x + 5) * Math.tan(0.4), 1), true]);
  });
});

describe('steps', () => {
  const stairs = (height: number) =>
    [1, 2, 3, 4, 3, 2, 1].map((level, n) => ({
      x: 30 + 20 * n,
      y: (-level * height) / 2,
      form: box(20, level * height),
    }));

  it('up to stepHeight are walked up and down without a stop or a fall', () =>
    forSeeds(10, async ({ pick, magnitude, origin }) => {
      const [speed, form] = [magnitude(100, 900), pick(box(10), { radius: 5 }, { radius: 9 })];
      const start = walker(0, -(form.radius ?? 5), { stepHeight: 4 }, form);
      const seen = await frames(
        [{ ...start, velocity: { x: speed } }, floor, ...stairs(pick(1, 4))],
        Math.ceil(12_000 / speed),
        { origin },
      );
      for (const [state] of seen)
        expect(state, JSON.stringify([form, speed, origin, state])).toMatchObject({
          vx: Math.fround(speed),
          onFloor: true,
        });
    }));

  it.each([box(10), { radius: 5 }])('any higher stop a body of %o, as any does by default', async (form) => {
    for (const [stepHeight, height] of [
      [4, 5.5],
      [0, 5],
    ]) {
      const seen = await frames([walker(0, -5, { stepHeight }, form), floor, ...stairs(height)], 30, at(100));
      expect(seen[29][0]).toMatchObject({ x: expect.closeTo(15, 1), y: -5, onWall: 1 });
    }
  });

  it.each([box(16), { radius: 8 }])('as high as half of %o are climbed, at no gain of way', async (form) => {
    const seen = await frames([walker(0, -8, { stepHeight: 8 }, form), floor, ...stairs(8)], 45, at(120));
    expect(seen[44][0]).toMatchObject({ x: expect.closeTo(90, 2), y: expect.closeTo(-40, 1) });
  });

  it('are not climbed under a low ceiling', async () => {
    const ceiling = { x: 0, y: -17, form: box(200, 10) };
    expect(
      (await frames([walker(0, -5, { stepHeight: 4 }), floor, ceiling, ...stairs(4)], 30, at(100)))[29][0].x,
    ).toBeCloseTo(15, 3);
  });
});

describe('a one-way platform', () => {
  it.each([box(60, 4), polygon(-30, 8, 30, -12, 30, 12)])(
    'of %o is dropped through, and the next one holds',
    async (form) => {
      const platforms = [0, 60].map((y) => ({ x: 0, y, form, collider: { oneWay: true } }));
      const drive = (tick: number, _: unknown, body: any) => void (body.dropThrough[0] = +(tick === 30));
      const seen = await frames([walker(0, -20), ...platforms], 80, { drive });
      expect([seen[25][0].onFloor, seen[35][0].onFloor, seen[79][0].onFloor]).toEqual([true, false, true]);
      expect(seen[79][0].y - seen[25][0].y).toBeCloseTo(60, 3);
    },
  );
});

it.each([
  [{ x: 0, y: 4, form: box(999, 8), velocity: { y: 120 } }, 0],
  [{ ...ramp(-300, 0.5, 400), y: 170 }, -120],
])('a body drops through %o, which was taking it down', async (platform, speed) => {
  const drive = (tick: number, velocity: any, body: any) => {
    velocity.x[0] = tick > 20 ? speed : 0;
    body.dropThrough[0] = +(tick === 30);
  };
  const seen = await frames([walker(0, -5), { ...platform, collider: { oneWay: true } }], 60, { drive });
  expect(seen.slice(29).map(([{ onFloor }]) => onFloor)).toEqual([true, ...Array(30).fill(false)]);
});

describe('a squeeze', () => {
  it('is reported as it starts, and never takes a body into the floor', () =>
    forSeeds(12, async ({ pick, magnitude, origin, skin }) => {
      const [speed, count, form] = [magnitude(30, 600), pick(1, 1, 3), pick(box(16), { radius: 8 })];
      const stack = Array.from({ length: count }, (_, n) =>
        walker(0, -8 - 16 * n, { mass: magnitude(0.01, 100) }, form),
      );
      const crusher = { x: 0, y: -16 * count - 30, form: box(100, 40), velocity: { y: speed } };
      const thick = pick(1, 16);
      const seen = await frames(
        [...stack, { x: 0, y: thick / 2, form: box(999, thick) }, crusher],
        Math.ceil(7000 / speed),
        { origin },
      );
      for (const frame of seen) {
        const about = JSON.stringify([speed, form, origin, frame]);
        const depth = frame[count + 1].y + 20 + 16 * count;
        expect(frame[0].y, about).toBeLessThan(-8 + skin);
        if (depth < 0)
          expect(
            frame.some(({ squeezed }) => squeezed),
            about,
          ).toBe(false);
        if (depth > 3 * skin && depth < 8)
          expect(
            frame.slice(0, count).every(({ squeezed }) => squeezed),
            about,
          ).toBe(true);
        for (let e = 1; e < count && depth < 16 * count; e++)
          expect(frame[e - 1].y - frame[e].y, about).toBeGreaterThan(16 - 2 * skin);
      }
    }));

  it('is not reported for a body that is only pushed, or carried', async () => {
    const things = [walker(0, -5), floor, { x: -30, y: -10, form: box(20), velocity: { x: 200 } }];
    const seen = await frames(things, 30);
    expect(seen.filter(([{ squeezed }]) => squeezed)).toEqual([]);
    expect(seen[29][0].x).toBeCloseTo(85, 2);
  });

  it('takes a body that is put astride a seam of the floor out on top', async () => {
    const tiles = [-8, 8].map((x) => ({ x, y: 8, form: box(16) }));
    expect((await frames([walker(0, 3), ...tiles], 1))[0][0]).toMatchObject({ x: 0, y: -5, squeezed: false });
  });
});
