import { Shape, Transform, type SetupContext } from 'stagecue';
import { VIEW } from './things.ts';

const PEAKS = [
  { x: 120, radius: 330, color: 0x130f33 },
  { x: 700, radius: 400, color: 0x130f33 },
  { x: 420, radius: 270, color: 0x191442 },
  { x: 1010, radius: 300, color: 0x191442 },
];

/** The sky, the peaks and the river. None of it has a collider. */
export function paintScenery({ spawn, random }: SetupContext): void {
  const { width, height } = VIEW;
  for (let star = 0; star < 70; star++) {
    spawn(
      Transform({ x: random() * width, y: 50 + random() * 380 }),
      Shape({ radius: 0.6 + random(), alpha: 0.15 + 0.4 * random(), layer: -4 }),
    );
  }
  for (const { x, radius, color } of PEAKS) {
    spawn(Transform({ x, y: height, scaleX: 1.3 }), Shape({ radius, sides: 4, color, layer: -3 }));
  }
  spawn(Transform({ x: width / 2, y: height - 8 }), Shape({ width, height: 16, color: 0x1c5a8c, layer: -2 }));
}
