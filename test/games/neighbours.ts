// Several updaters and ranges ask about the same colliders, which move, come and go, and outgrow their index.
import { Collider, Transform, Velocity, component, defineGame, f64, past, space, updater, write } from 'stagecue';
import type { Entity, Part, Space, Vec2 } from 'stagecue';

const Early = component('Early', { sum: f64() });
const Late = component('Late', { sum: f64() });

function survey(around: Space, here: Vec2, except: Entity): number {
  const found = [...around.inRadius(here, 40, { except }), ...around.kNearest(here, 3, { except })];
  return found.reduce((sum, e, n) => sum + e * (n + 1), around.ray(here, { x: 0, y: 0 }, { except })?.distance ?? 0);
}

const early = updater('early', {
  parallel: true,
  each: { early: write(Early), at: past(Transform) },
  uses: { before: past(space()), now: space() },
  run({ early, at, before, now }, { entities }) {
    for (const e of entities) {
      const here = { x: at.x[e], y: at.y[e] };
      early.sum[e] += survey(before, here, e) + 2 * survey(now, here, e);
    }
  },
});

const late = updater('late', {
  stage: 'late',
  each: { late: write(Late), at: Transform },
  uses: { before: past(space()), now: space() },
  run({ late, at, before, now }, { entities, tick, random, spawn, despawn }) {
    for (const e of entities) {
      const here = { x: at.x[e], y: at.y[e] };
      late.sum[e] += survey(before, here, e) + 2 * survey(now, here, e);
    }
    despawn(entities[tick]);
    if (tick % 3 === 2) for (let n = 0; n < 150; n++) spawn(...thing(n, random));
  },
});

function thing(n: number, random: () => number): Part[] {
  const still = n % 3 === 0;
  const size = still ? { width: 60 * random(), height: 8 } : { radius: 8 * random() };
  const parts: Part[] = [Transform({ x: 500 * random(), y: 500 * random() }), Collider({ ...size, static: still })];
  if (!still) parts.push(Velocity({ x: 600 * random() - 300, y: 600 * random() - 300 }));
  return n % 5 === 0 ? [...parts, Early(), Late()] : parts;
}

export default defineGame({
  updaters: [early, late],
  scenes: {
    only: {
      setup({ spawn, random }) {
        for (let n = 0; n < 150; n++) spawn(...thing(n, random));
      },
    },
  },
  start: 'only',
});
