import type { MovingBody } from './moving-body.ts';
import type { Obstacles, Span } from './obstacles.ts';
import { AT_START, STATIC_ONLY, type Slider } from './slide.ts';

const MAX_ESCAPES = 4;
/** Up first, which wins a tie. */
const WAYS_OUT = [
  [0, -1],
  [-1, 0],
  [1, 0],
  [0, 1],
];

/** Moves a body out of what it is inside of, the deepest first, but through nothing else. Gives whether it is out. */
function pushOut(body: MovingBody, obstacles: Obstacles, slider: Slider, span: Span): boolean {
  const { velocityX, velocityY, grounded } = body;
  let deepest = obstacles.deepest(body, span);
  for (let attempt = 0; deepest && attempt < MAX_ESCAPES; attempt++) {
    slider.slide(body, -deepest.normalX * deepest.value, -deepest.normalY * deepest.value, span);
    deepest = obstacles.deepest(body, span);
  }
  body.velocityX = velocityX;
  body.velocityY = velocityY;
  body.grounded = grounded;
  return !deepest || deepest.value >= -body.skin;
}

/** Astride a seam, each tile pushes a body into the other. So it takes the shortest straight way out of all at once. */
function leaveSeam(body: MovingBody, obstacles: Obstacles): void {
  const { x, y } = body;
  let [least, bestX, bestY] = [4 * body.halfSize, x, y];
  for (const [alongX, alongY] of WAYS_OUT) {
    const distance = obstacles.clearance(body, alongX, alongY, STATIC_ONLY);
    if (distance >= least || obstacles.castFromInside(body, alongX * distance, alongY * distance, STATIC_ONLY))
      continue;
    [least, bestX, bestY] = [distance, x + alongX * distance, y + alongY * distance];
  }
  body.x = bestX;
  body.y = bestY;
}

export function leaveStatic(body: MovingBody, obstacles: Obstacles, slider: Slider): void {
  if (!pushOut(body, obstacles, slider, STATIC_ONLY)) leaveSeam(body, obstacles);
}

export function leaveMoving(body: MovingBody, obstacles: Obstacles, slider: Slider): void {
  if (obstacles.index.moving.count > 0) pushOut(body, obstacles, slider, AT_START);
}
