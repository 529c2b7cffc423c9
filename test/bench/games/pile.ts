import { Transform, defineGame, type Scene } from 'stagecue';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';

export const SCALE = 32;
export const SIZE = 24;

/** 2,000 boxes, so many to a row, over a floor and between two walls that are `room` pixels off. */
export function layOut(columns: number, room: number) {
  const boxes = Array.from({ length: 2000 }, (_, n) => ({
    x: (n % columns) * 36 + ((n * 7) % 3),
    y: -36 * Math.floor(n / columns) - 40,
    rotation: (n % 16) / 4,
  }));
  const walls = [-room, 36 * columns + room].map((x) => ({ x, y: -1024, width: 32, height: 2048 }));
  return { boxes, walls: [{ x: 0, y: 16, width: 16_384, height: 32 }, ...walls] };
}

export function gameOf({ boxes, walls }: ReturnType<typeof layOut>) {
  const pile: Scene = {
    gravity: { x: 0, y: 10 * SCALE },
    setup({ spawn }) {
      // Asleep, they would cost next to nothing on either side.
      for (const place of boxes)
        spawn(Transform(place), RigidBody({ canSleep: false }), RigidCollider({ width: SIZE, height: SIZE }));
      for (const { x, y, ...size } of walls) spawn(Transform({ x, y }), RigidCollider(size));
    },
  };
  return defineGame({ actors: [rapier({ pixelsPerMeter: SCALE })], scenes: { pile }, start: 'pile' });
}

export const PILE = layOut(40, 40);

export default gameOf(PILE);
