import {
  Collider,
  Transform,
  component,
  defineGame,
  f32,
  past,
  space,
  updater,
  write,
  type Entity,
  type Updater,
} from 'stagecue';

export const COUNT = 20_000;
export const SIGHT = 48;
/** One boid in 32² pixels. */
export const SIDE = 32 * Math.sqrt(COUNT);
const SPEED = 60;

type Column = Record<number, number>;
export interface Points {
  readonly x: Column;
  readonly y: Column;
}

export function startOf(boid: number) {
  const draw = (salt: number) => {
    const mixed = Math.imul(boid * 4 + salt + 1, 0x9e3779b1);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    return (Math.imul(again ^ (again >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
  return { at: { x: SIDE * draw(0), y: SIDE * draw(1) }, heading: { x: draw(2) - 0.5, y: draw(3) - 0.5 } };
}

const wrapped = (place: number) => (place < 0 ? place + SIDE : place >= SIDE ? place - SIDE : place);

/**
 * Turns a boid away from the middle of its neighbours, and moves it. A double holds a sum of a few floats of this
 * size exactly, so the order of the neighbours makes no difference.
 */
export function fly(e: number, near: Entity[], count: number, was: Points, at: Points, heading: Points, dt: number) {
  let sumX = 0;
  let sumY = 0;
  for (let n = 0; n < count; n++) {
    sumX += was.x[near[n]];
    sumY += was.y[near[n]];
  }
  const x = heading.x[e] + (count * was.x[e] - sumX) / 4000;
  const y = heading.y[e] + (count * was.y[e] - sumY) / 4000;
  const length = Math.sqrt(x * x + y * y);
  heading.x[e] = x / length;
  heading.y[e] = y / length;
  at.x[e] = wrapped(was.x[e] + heading.x[e] * SPEED * dt);
  at.y[e] = wrapped(was.y[e] + heading.y[e] * SPEED * dt);
}

const Heading = component('Heading', { x: f32(), y: f32() });

export const boids = {
  parallel: true,
  each: { at: write(Transform), heading: write(Heading) },
  uses: { was: past(Transform), flock: past(space()) },
} as const;

const allocating = updater('allocating', {
  ...boids,
  run({ at, heading, was, flock }, { entities, dt }) {
    for (const e of entities) {
      const near = flock.inRadius({ x: was.x[e], y: was.y[e] }, SIGHT, { except: e });
      fly(e, near, near.length, was, at, heading, dt);
    }
  },
});

export function flockOf(flying: Updater) {
  return defineGame({
    updaters: [flying],
    scenes: {
      only: {
        setup({ spawn }) {
          for (let boid = 0; boid < COUNT; boid++) {
            const { at, heading } = startOf(boid);
            spawn(Transform(at), Heading(heading), Collider());
          }
        },
      },
    },
    start: 'only',
  });
}

export default flockOf(allocating);
