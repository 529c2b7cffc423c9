import { store, updater, write, type Entity, type Vec2 } from 'stagecue';
import type { Points } from './geometry.ts';
import { Enemy } from './state.ts';

/** Every enemy, for updaters whose own `entities` are something else, or only one range of them. */
export const Swarm = store('Swarm', { members: [] as Entity[] });

export const muster = updater('muster', {
  each: { enemy: Enemy },
  uses: { swarm: write(Swarm) },
  run({ swarm }, { entities }) {
    swarm.members = [...entities];
  },
});

/** The members within `radius` of a point, ascending. Testing them all is quick enough for a few hundred. */
export function neighbours(members: readonly Entity[], at: Points, { x, y }: Vec2, radius: number): Entity[] {
  return members.filter((other) => {
    const dx = at.x[other] - x;
    const dy = at.y[other] - y;
    return dx * dx + dy * dy <= radius * radius;
  });
}
