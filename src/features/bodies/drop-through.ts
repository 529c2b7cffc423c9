import type { BodySet } from './body-set.ts';
import type { MovingBody } from './moving-body.ts';
import type { Obstacles } from './obstacles.ts';
import { SIDE } from './sides.ts';
import { AT_START } from './slide.ts';

/**
 * A body that drops through its floor keeps the speed at which that floor took it down, as a lift or as a slope, or it
 * would land on it again. Gives how much further down it goes in this tick.
 */
export function letGo(body: MovingBody, obstacles: Obstacles, { columns: { dt } }: BodySet): number {
  const depth = 2 * body.skin;
  body.dropsThrough = false;
  const floor = obstacles.cast(body, 0, 2 * depth, AT_START);
  body.dropsThrough = true;
  if (!floor?.oneWay || body.sideAt(floor) !== SIDE.DOWN) return 0;
  const descent = Math.max(0, (-floor.normalX * body.velocityX * dt) / floor.normalY);
  body.velocityY += (descent + Math.max(0, floor.travelY)) / dt;
  body.grounded = false;
  return descent + depth;
}
