import { describe, expect, it } from 'vitest';
import { cornersOf, distanceBetween, randomForm } from '../convex-distance.ts';
import { box, forSeeds, frames, type Thing, type diceOf } from './scenes.ts';

type Dice = ReturnType<typeof diceOf>;
const gapOf = (a: Thing, atA: any, b: Thing, atB: any) =>
  distanceBetween(cornersOf(a.form, atA), cornersOf(b.form, atB));
const towards = ({ between }: Dice, size: number) => {
  const angle = between(0, 2 * Math.PI);
  return { x: size * Math.cos(angle), y: size * Math.sin(angle) };
};

/** A closed room of tiles, 240 px square inside, with obstacles and with bodies that start clear of everything. */
function room(dice: Dice, bodies: number) {
  const { between, pick, magnitude, random } = dice;
  const thick = pick(1, 16);
  const walls: Thing[] = [-1, 1].flatMap((side) =>
    [-90, -30, 30, 90].flatMap((along) => [
      { x: along, y: side * (120 + thick / 2), form: box(60, thick) },
      { x: side * (120 + thick / 2), y: along, form: box(thick, 60) },
    ]),
  );
  const place = () => ({ x: between(-100, 100), y: between(-100, 100) });
  for (let n = pick(0, 3, 6); n > 0; n--) walls.push({ ...place(), form: randomForm(random) });
  const things: Thing[] = [];
  const [fastest, bounce] = [magnitude(100, 100_000), pick(0, 0, 0.5, 1)];
  for (let attempt = 0; attempt < 200 && things.length < bodies; attempt++) {
    const thing = {
      ...place(),
      form: randomForm(random, pick('box', 'circle')),
      body: { mass: magnitude(0.01, 1000), bounce, stepHeight: pick(0, 0, 6) },
      velocity: towards(dice, fastest * random()),
    };
    if ([...walls, ...things].every((other) => gapOf(thing, thing, other, other) > 1)) things.push(thing);
  }
  const gravity = pick({ x: 0, y: 0 }, { x: 0, y: magnitude(100, 30_000) }, towards(dice, magnitude(100, 30_000)));
  return { things, walls, gravity };
}

describe('at any speed, mass, gravity and distance from the origin', () => {
  it('a body is never inside a wall or beyond it, whatever pushes it', () =>
    forSeeds(12, async (dice) => {
      const { things, walls, gravity } = room(dice, 12);
      const pushers = Array.from({ length: dice.pick(0, 1, 3) }, () => {
        const velocity = towards(dice, dice.magnitude(200, 3000));
        const back = 200 / Math.hypot(velocity.x, velocity.y);
        const form = dice.pick(box(200), randomForm(dice.random));
        return { x: -velocity.x * back * 1.6, y: -velocity.y * back * 1.6, form, velocity };
      });
      const seen = await frames([...things, ...walls, ...pushers], 60, { gravity, origin: dice.origin });
      seen.forEach((frame, tick) =>
        things.forEach((thing, e) => {
          const at = frame[e];
          const near = walls.filter(
            (_, n) => Math.hypot(frame[things.length + n].x - at.x, frame[things.length + n].y - at.y) < 60,
          );
          const gaps = near.map((wall) => gapOf(thing, at, wall, frame[things.length + walls.indexOf(wall)]));
          const least = Math.min(120 - Math.abs(at.x), 120 - Math.abs(at.y), ...gaps);
          if (least < -2 * dice.skin) expect.fail(`${e} is ${-least} px in a wall in tick ${tick}`);
        }),
      );
    }));

  it('bodies in a corridor keep their order', () =>
    forSeeds(16, async ({ pick, magnitude, between, origin }) => {
      const [along, across] = pick(['x', 'y'] as const, ['y', 'x'] as const);
      const at = (place: number, off = 0) => ({ [along]: place, [across]: off }) as { x: number; y: number };
      const sized = (length: number, width: number) => (along === 'x' ? box(length, width) : box(width, length));
      const [count, fastest, bounce, spacing] = [
        pick(3, 8, 30),
        magnitude(300, 300_000),
        pick(0, 0, 1),
        pick(16, 17, 40),
      ];
      const things: Thing[] = Array.from({ length: count }, (_, n) => ({
        ...at(spacing * n),
        form: pick(box(16), { radius: 8 }, sized(2, 16)),
        body: { mass: magnitude(0.001, 10_000), bounce },
        velocity: at(pick(0, between(-fastest, fastest))),
      }));
      const walls = [-1, 1].flatMap((side) => [
        { ...at(0, side * 19), form: sized(9000, 20) },
        { ...at(side * pick(50, 1500) + (side > 0 ? spacing * count : 0)), form: sized(10, 99) },
      ]);
      const gravity = at(pick(0, 900, -20_000), pick(0, 900));
      const seen = await frames([...things, ...walls], 40, { gravity, origin });
      seen.forEach((frame, tick) => {
        const passed = things.findIndex((_, e) => e > 0 && frame[e][along] <= frame[e - 1][along]);
        if (passed >= 0) expect.fail(`${passed} has passed its neighbour in tick ${tick}`);
      });
    }));

  it('no body goes through another in the open', () =>
    forSeeds(12, async (dice) => {
      const { things, gravity } = room(dice, 30);
      const seen = await frames(things, 8, { gravity, origin: dice.origin });
      const inner = ({ form }: Thing) => form.radius ?? Math.min(form.width!, form.height!) / 2;
      seen.forEach((now, tick) => {
        const before = seen[tick - 1] ?? things;
        for (let a = 0; a < things.length; a++) {
          for (let b = 0; b < a; b++) {
            const [x, y] = [before[a].x - before[b].x, before[a].y - before[b].y];
            const [moveX, moveY] = [now[a].x - now[b].x - x, now[a].y - now[b].y - y];
            const time = Math.min(1, Math.max(0, -(x * moveX + y * moveY) / (moveX ** 2 + moveY ** 2) || 0));
            const closest = Math.hypot(x + moveX * time, y + moveY * time) / (inner(things[a]) + inner(things[b]));
            if (closest < 0.2) expect.fail(`${a} and ${b} come within ${closest} of their reach in tick ${tick}`);
          }
        }
      });
    }));

  it('a pile comes to rest, and stays just where it is', () =>
    forSeeds(4, async ({ pick, magnitude, between, origin }) => {
      const [count, kinds, heaviest] = [
        pick(10, 60, 200),
        pick(['circle'], ['box'], ['box', 'circle']),
        pick(1, 10, 1000),
      ];
      const [bounce, pull] = [pick(0, 0, 0.3), magnitude(300, 5000)];
      const things: Thing[] = Array.from({ length: count }, (_, n) => ({
        x: 10 + (n % 10) * 20 + between(-1.5, 1.5),
        y: -10 - Math.floor(n / 10) * 20,
        form: pick(...kinds) === 'box' ? box(16) : { radius: 8 },
        body: { mass: magnitude(1, heaviest), bounce, friction: 300 },
      }));
      const bin = [
        { x: 100, y: 8, form: box(264, 16) },
        ...[-8, 208].map((x) => ({ x, y: -2000, form: box(16, 4000) })),
      ];
      const seen = await frames([...things, ...bin], 600, { gravity: { x: 0, y: pull }, origin });
      const moves = things.map((_, e) => Math.hypot(seen[599][e].x - seen[569][e].x, seen[599][e].y - seen[569][e].y));
      const speeds = things.map((_, e) => Math.hypot(seen[599][e].vx, seen[599][e].vy));
      const about = `${count} ${kinds} of mass to ${heaviest} bounce ${bounce} pull ${pull | 0} at ${origin.x}: ${moves.filter((move) => move > 0).length} move up to ${Math.max(...moves)}, speed ${Math.max(...speeds)}`;
      if (Math.max(...moves) > 0 || Math.max(...speeds) > 0.01) expect.fail(about);
    }));

  it('no seam of tiles or of crates is felt', () =>
    forSeeds(20, async ({ pick, magnitude, origin, skin }) => {
      const [speed, size, crates] = [pick(-1, 1) * magnitude(40, 3000), pick(6, 16, 30), pick(0, 1, 2)];
      const tiles = (y: number, body?: () => object) =>
        Array.from({ length: 70 }, (_, n) => ({
          x: Math.sign(speed) * 16 * (n - 2),
          y,
          form: box(16),
          body: body?.(),
        }));
      const rows = Array.from({ length: crates }, (_, row) =>
        tiles(8 + 16 * row, () => ({ mass: magnitude(0.01, 100) })),
      );
      const form = pick(box(size), { radius: size / 2 });
      const runner = { x: 0, y: -size / 2, form, velocity: { x: speed }, body: { mass: magnitude(0.01, 100) } };
      const gravity = { x: 0, y: magnitude(100, 30_000) };
      const seen = await frames([runner, ...rows.flat(), ...tiles(8 + 16 * crates)], 20, { gravity, origin });
      seen.forEach(([{ y, vx, vy, onFloor, onWall }], tick) => {
        const level = Math.abs(y + size / 2) <= skin;
        const state = { level, vx, vy, onFloor, onWall };
        expect(state, `${JSON.stringify([form, crates, speed, gravity.y, origin, tick, y, state])}`).toEqual({
          level: true,
          vx: Math.fround(speed),
          vy: 0,
          onFloor: true,
          onWall: 0,
        });
      });
    }));
});
