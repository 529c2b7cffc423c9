import { Transform, defineGame } from 'stagecue';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';

export const SCALE = 32;
export const SIZE = 24;
export const PLACES = Array.from({ length: 2000 }, (_, n) => ({
  x: (n % 100) * 34 + ((n * 7) % 5) * 2,
  y: -36 * Math.floor(n / 100) - 40,
  rotation: (n % 16) / 4,
}));
export const FLOOR = { x: 1700, y: 16, width: 8192, height: 32 };

export default defineGame({
  actors: [rapier({ pixelsPerMeter: SCALE })],
  scenes: {
    pile: {
      gravity: { x: 0, y: 10 * SCALE },
      setup({ spawn }) {
        // Asleep, they would cost next to nothing on either side.
        for (const place of PLACES)
          spawn(Transform(place), RigidBody({ canSleep: false }), RigidCollider({ width: SIZE, height: SIZE }));
        spawn(Transform({ x: FLOOR.x, y: FLOOR.y }), RigidCollider({ width: FLOOR.width, height: FLOOR.height }));
      },
    },
  },
  start: 'pile',
});
