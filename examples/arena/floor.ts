import { Blend, Shape, Sprite, Transform, math, type SetupContext, type Vec2 } from 'stagecue';
import { IMAGES } from './images.ts';
import { COLOR, LAYER } from './theme.ts';

/** How far the walls are from the middle of the arena, which is 0, 0. */
export const WALL = { x: 660, y: 420 };

const CELL = 60;

/** The nearest point that is at least `margin` inside the walls. */
export function inside({ x, y }: Vec2, margin: number): Vec2 {
  return { x: math.clamp(x, margin - WALL.x, WALL.x - margin), y: math.clamp(y, margin - WALL.y, WALL.y - margin) };
}

export function layFloor({ spawn, random }: SetupContext): void {
  const width = 2 * WALL.x;
  const height = 2 * WALL.y;
  const light = { color: COLOR.violet, layer: LAYER.floor, blend: Blend.add };
  const line = (at: number): typeof light & { alpha: number } => ({ ...light, alpha: at % (3 * CELL) ? 0.13 : 0.3 });

  spawn(Transform({ scaleX: 17, scaleY: 12 }), Sprite({ image: IMAGES.glow.id, tint: 0x2c1670, blend: Blend.add }));
  for (let x = CELL - WALL.x; x < WALL.x; x += CELL) spawn(Transform({ x }), Shape({ width: 1.5, height, ...line(x) }));
  for (let y = CELL - WALL.y; y < WALL.y; y += CELL) spawn(Transform({ y }), Shape({ width, height: 1.5, ...line(y) }));
  for (let star = 0; star < 140; star++) {
    spawn(
      Transform({ x: (random() - 0.5) * (width + 300), y: (random() - 0.5) * (height + 300) }),
      Shape({ ...light, radius: 0.6 + random(), color: COLOR.white, alpha: 0.1 + 0.35 * random() }),
    );
  }
  // Strips of rising width and falling strength add up to a glowing tube.
  for (const thickness of [2, 6, 14, 26]) {
    const tube = { ...light, alpha: 2 / thickness };
    for (const side of [-1, 1]) {
      spawn(Transform({ x: side * WALL.x }), Shape({ ...tube, width: thickness, height: height + thickness }));
      spawn(Transform({ y: side * WALL.y }), Shape({ ...tube, width: width - thickness, height: thickness }));
    }
  }
}
