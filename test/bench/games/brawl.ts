import { Body, Collider, Transform, Velocity, component, defineGame, u8, updater, write, type Scene } from 'stagecue';
import { seededRandom } from '../../src/spatial/box-sets.ts';

const PLAYERS = 4;
const SPEED = 80;

const Hero = component('BrawlHero', { player: u8() });
const Drifter = component('BrawlDrifter');

/** Four players among solid circles that never rest. Entities beyond `bodies` move, and touch nothing. */
export function brawl(bodies: number, entities: number = bodies) {
  const half = 24 * Math.sqrt(bodies);

  const steer = updater('steer', {
    each: { hero: Hero, at: write(Transform), velocity: write(Velocity) },
    run({ hero, at, velocity }, { entities, input }) {
      for (const e of entities) {
        const { x, y } = input.player(hero.player[e]).vector('walk');
        [velocity.x[e], velocity.y[e]] = [2 * SPEED * x, 2 * SPEED * y];
        // A mistake on purpose, with which a benchmark makes its own client part from the server.
        if ('partFromServer' in globalThis) at.x[e] += 1;
      }
    },
  });

  const drift = updater('drift', {
    each: { drifter: Drifter, at: Transform, velocity: write(Velocity) },
    run({ at, velocity: { x, y } }, { entities }) {
      for (const e of entities) {
        if (Math.abs(at.x[e]) > half && at.x[e] * x[e] > 0) x[e] = -x[e];
        if (Math.abs(at.y[e]) > half && at.y[e] * y[e] > 0) y[e] = -y[e];
        const scale = SPEED / (Math.sqrt(x[e] * x[e] + y[e] * y[e]) || 1);
        x[e] *= scale;
        y[e] *= scale;
      }
    },
  });

  const ring: Scene = {
    setup({ spawn }) {
      const random = seededRandom(1);
      const anywhere = () => ({ x: half * (2 * random() - 1), y: half * (2 * random() - 1) });
      for (let n = 0; n < entities; n++) {
        const solid = n < bodies ? [Body(), Collider({ radius: 8, solid: true })] : [];
        spawn(n < PLAYERS ? Hero({ player: n }) : Drifter(), Transform(anywhere()), Velocity(anywhere()), ...solid);
      }
    },
  };

  return defineGame({
    players: PLAYERS,
    input: { walk: { left: ['KeyA'], right: ['KeyD'], up: ['KeyW'], down: ['KeyS'], bindings: ['PadLeftStick'] } },
    updaters: [steer, drift],
    scenes: { ring },
    start: 'ring',
  });
}
