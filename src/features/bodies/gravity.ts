import type { Scene } from '../../core/game/scene.ts';
import type { Vec2 } from '../../math/types.ts';

const WEIGHTLESS = { x: 0, y: 0 };

export function gravityOf({ gravity = WEIGHTLESS }: Scene): Vec2 {
  return gravity;
}
