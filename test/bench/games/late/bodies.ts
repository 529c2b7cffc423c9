import { Body, Collider, Transform, Velocity, component, contacts, defineGame, store, updater, write } from 'stagecue';

const [Hero, Ball] = [component('Hero'), component('Ball')];
const Score = store('Score', { hits: 0 });

const steer = updater('steer', {
  each: { hero: Hero, velocity: write(Velocity) },
  run({ velocity }, { entities, input }) {
    for (const e of entities) velocity.x[e] = input.held('push') ? 120 : -60;
  },
});

const wander = updater('wander', {
  each: { ball: Ball, velocity: write(Velocity) },
  run({ velocity }, { entities, random }) {
    for (const e of entities) {
      if (random(e) > 0.02) continue;
      velocity.x[e] = 200 * random(e) - 100;
      velocity.y[e] = 200 * random(e) - 100;
    }
  },
});

const score = updater('score', {
  stage: 'late',
  uses: { hits: contacts(Hero, Ball), score: write(Score) },
  run({ hits, score }) {
    for (const { phase } of hits) if (phase === 'begin') score.hits++;
  },
});

/** Four heroes and many balls that bounce about in a walled square, one body in 40² pixels. */
export function arenaOf(count: number) {
  const columns = Math.ceil(Math.sqrt(count));
  const side = 40 * columns;
  return defineGame({
    input: { push: ['Space'] },
    updaters: [steer, wander, score],
    scenes: {
      arena: {
        setup({ spawn }) {
          for (let n = 0; n < count; n++) {
            const place = Transform({ x: 20 + 40 * (n % columns), y: 20 + 40 * Math.floor(n / columns) });
            const role = n % (count / 4) === 0 ? Hero() : Ball();
            spawn(role, place, Velocity(), Body({ bounce: 0.8 }), Collider({ radius: 8, solid: true }));
          }
          for (const edge of [-10, side + 10]) {
            spawn(
              Transform({ x: edge, y: side / 2 }),
              Collider({ width: 20, height: side, solid: true, static: true }),
            );
            spawn(
              Transform({ x: side / 2, y: edge }),
              Collider({ width: side, height: 20, solid: true, static: true }),
            );
          }
        },
      },
    },
    start: 'arena',
  });
}

export default arenaOf(1000);
