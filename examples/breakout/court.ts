// court.ts
import { Collider, Shape, Transform, type SetupContext } from 'stagecue';

export const view = { width: 800, height: 600, background: 0x10142a };
export const court = { left: 16, right: 784, top: 56, middle: 400 };

export function spawnWalls({ spawn }: SetupContext): void {
  const walls = [
    { x: court.left / 2, y: view.height / 2, width: court.left, height: view.height },
    { x: court.right + court.left / 2, y: view.height / 2, width: court.left, height: view.height },
    { x: court.middle, y: court.top / 2, width: view.width, height: court.top },
  ];
  for (const { x, y, ...size } of walls) {
    spawn(Transform({ x, y }), Shape({ ...size, color: 0x242b52 }), Collider({ ...size, solid: true, static: true }));
  }
}
