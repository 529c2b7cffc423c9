import { Body, Collider, Transform, Velocity, component, contacts, defineGame, store, updater, write } from 'stagecue';
import { seededRandom } from '../../src/spatial/box-sets.ts';

export const CROWD = { count: 20_000, radius: 8, speed: 40, shots: 20, shotRadius: 3, rim: 1300 };

/** A disc in which they all but touch, ring by ring of a sunflower's spiral. */
export function* startingPlaces() {
  for (let n = 0; n < CROWD.count; n++) {
    const [distance, angle] = [9.2 * Math.sqrt(n + 1), n * 2.399963];
    yield { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
  }
}

/** Where a tick's shots land, and then where each of its victims comes back, at the rim. */
export function placesOf(tick: number) {
  const random = seededRandom(tick + 1);
  const at = (distance: number) => {
    const [x, y] = [random() - 0.5, random() - 0.5];
    const scale = distance / Math.sqrt(x * x + y * y);
    return { x: x * scale, y: y * scale };
  };
  return {
    shots: Array.from({ length: CROWD.shots }, () => at(1100 * Math.sqrt(random()))),
    comeback: () => at(CROWD.rim),
  };
}

const Enemy = component('Enemy');
const Shot = component('Shot');
export const Kills = store('Kills', { count: 0 });

const enemy = (at: { x: number; y: number }) => [
  Enemy(),
  Transform(at),
  Velocity(),
  Body(),
  Collider({ radius: CROWD.radius, solid: true }),
];

const chase = updater('chase', {
  each: { enemy: Enemy, at: Transform, velocity: write(Velocity) },
  run({ at: { x, y }, velocity }, { entities }) {
    const { speed } = CROWD;
    for (let index = 0; index < entities.length; index++) {
      const e = entities[index];
      const scale = -speed / (Math.sqrt(x[e] * x[e] + y[e] * y[e]) || 1);
      velocity.x[e] = x[e] * scale;
      velocity.y[e] = y[e] * scale;
    }
  },
});

const shoot = updater('shoot', {
  stage: 'late',
  each: { shot: Shot },
  uses: { hits: contacts(Shot, Enemy), kills: write(Kills) },
  run({ hits, kills }, { entities, tick, spawn, despawn }) {
    const { shots, comeback } = placesOf(tick);
    const [spent, killed] = [new Set<number>(), new Set<number>()];
    for (const { a, b, phase } of hits) {
      if (phase === 'end' || spent.has(a)) continue;
      spent.add(a);
      killed.add(b);
    }
    for (const e of [...entities, ...killed]) despawn(e);
    for (let n = 0; n < killed.size; n++) spawn(...enemy(comeback()));
    for (const at of shots) spawn(Shot(), Transform(at), Collider({ radius: CROWD.shotRadius }));
    kills.count += killed.size;
  },
});

export default defineGame({
  view: { width: 32, height: 32 },
  updaters: [chase, shoot],
  scenes: {
    field: {
      setup({ spawn }) {
        spawn(Shot());
        for (const at of startingPlaces()) spawn(...enemy(at));
      },
    },
  },
  start: 'field',
});
