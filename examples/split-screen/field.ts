import { Collider, Shape, Transform, Tween, math, tween, type Rect, type SetupContext, type Vec2 } from 'stagecue';

/** Centred on 0, 0, with its outer walls. */
export const FIELD: Rect = { x: -800, y: -450, width: 1600, height: 900 };

const WALL = 24;
const GRID = 100;
const POST = 36;
const MIRRORS = [1, -1].flatMap((x) => [1, -1].map((y) => ({ x, y })));

// Everything is mirrored into the four quarters, so that no seat has the better start.
const POSTS: Vec2[] = MIRRORS.flatMap(({ x, y }) => [
  { x: 150 * x, y: 110 * y },
  { x: 640 * x, y: 300 * y },
]);
const WALLS: Rect[] = [
  ...MIRRORS.map(({ x, y }) => math.rect.fromCenter({ x: 400 * x, y: 300 * y }, 200, WALL)),
  ...[1, -1].flatMap((side) => [
    math.rect.fromCenter({ x: 600 * side, y: 0 }, WALL, 200),
    math.rect.fromCenter({ x: 0, y: 290 * side }, WALL, 120),
    math.rect.fromCenter({ x: ((FIELD.width - WALL) / 2) * side, y: 0 }, WALL, FIELD.height),
    math.rect.fromCenter({ x: 0, y: ((FIELD.height - WALL) / 2) * side }, FIELD.width, WALL),
  ]),
];

/** By player. */
export const STARTS: Vec2[] = [
  { x: -400, y: -150 },
  { x: 400, y: -150 },
  { x: -400, y: 150 },
  { x: 400, y: 150 },
];

/** A place well clear of every wall, post and start. */
export function freeSpot(random: () => number): Vec2 {
  for (;;) {
    const spot = { x: FIELD.x + random() * FIELD.width, y: FIELD.y + random() * FIELD.height };
    const room = math.rect.fromCenter(spot, 60, 60);
    const walled = WALLS.some((wall) => math.rect.overlaps(wall, room));
    if (!walled && [...POSTS, ...STARTS].every((place) => math.vec2.distance(place, spot) > POST + 30)) return spot;
  }
}

export function buildField({ spawn }: SetupContext): void {
  const line = { color: 0x1c1550, layer: -2 };
  for (let x = FIELD.x; x < -FIELD.x; x += GRID)
    spawn(Transform({ x }), Shape({ ...line, width: 2, height: FIELD.height }));
  for (let y = FIELD.y + GRID / 2; y < -FIELD.y; y += GRID) {
    spawn(Transform({ y }), Shape({ ...line, width: FIELD.width, height: 2 }));
  }
  spawn(Transform(), Shape({ radius: 70, sides: 6, outline: 4, color: 0x2c2078, layer: -1 }));

  const solid = { solid: true, static: true };
  const [fill, edge] = [{ color: 0x1b1352 }, { color: 0x7a5cff, outline: 3, layer: 1 }];
  for (const wall of WALLS) {
    const [at, size] = [math.rect.center(wall), { width: wall.width, height: wall.height }];
    spawn(Transform(at), Shape({ ...size, ...fill }), Collider({ ...size, ...solid }));
    spawn(Transform(at), Shape({ ...size, ...edge }));
  }
  const turn = tween(Transform, { by: { rotation: 2 * Math.PI }, seconds: 8, repeat: Infinity });
  for (const at of POSTS) {
    spawn(Transform(at), Shape({ radius: POST, ...fill }), Collider({ radius: POST, ...solid }));
    spawn(Transform(at), Shape({ radius: POST, ...edge }));
    spawn(Transform(at), Shape({ radius: POST / 2, sides: 6, ...edge }), Tween({ play: turn }));
  }
}
