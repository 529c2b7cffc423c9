// Which frame is where in sprites.png. The game picks from this, and art/sprites.ts draws from it.

export const FRAME_SIDE = 24;

const COUNTS = {
  idle: 4,
  run: 6,
  jump: 1,
  fall: 1,
  faint: 4,
  drill: 1,
  hang: 1,
  wake: 3,
  fly: 4,
  pop: 4,
  torch: 4,
  cluster: 3,
  gem: 6,
  cracks: 4,
  cursor: 1,
  arrow: 1,
  chip: 1,
  panel: 1,
  heart: 2,
  brick: 1,
  nugget: 1,
  badge: 1,
};

export type FrameName = keyof typeof COUNTS;

let next = 0;
export const FRAMES = Object.fromEntries(
  Object.entries(COUNTS).map(([name, count]) => [name, Array.from({ length: count }, () => next++)]),
) as Record<FrameName, number[]>;
