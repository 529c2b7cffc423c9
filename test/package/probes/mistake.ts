import { Velocity, updater } from 'stagecue';

// Declarations that had decayed to `any` would accept the game too, but not refuse this.
export const halt = updater('halt', {
  each: { velocity: Velocity },
  run({ velocity }, { entities }) {
    // @ts-expect-error A bare component is read-only.
    for (const e of entities) velocity.x[e] = 0;
  },
});
