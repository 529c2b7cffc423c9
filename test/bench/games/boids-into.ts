import { updater, type Entity } from 'stagecue';
import { SIGHT, boids, flockOf, fly } from './boids.ts';

const reusing = updater('reusing', {
  ...boids,
  run({ at, heading, was, flock }, { entities, dt }) {
    const near: Entity[] = [];
    for (const e of entities) {
      const count = flock.inRadiusInto(near, { x: was.x[e], y: was.y[e] }, SIGHT, { except: e });
      fly(e, near, count, was, at, heading, dt);
    }
  },
});

export default flockOf(reusing);
