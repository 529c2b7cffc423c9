import { Body, Collider, Emitter, Polygon, PolygonCollider, Shape, Text, Transform, Velocity } from 'stagecue';
import type { Part, SetupContext } from 'stagecue';
import { CENTER, Goal, Mallet, Puck, SIDES } from './state';

const LINES = 0x3d4a7a;
const SOLID = { solid: true, static: true };

/** Places an entity by its distance from the centre of the rink. */
function at(x: number, y: number): Part {
  return Transform({ x: CENTER.x + x, y: CENTER.y + y });
}

function wall(x: number, y: number, width: number, height: number): Part[] {
  return [at(x, y), Collider({ width, height, ...SOLID })];
}

export function mallet(player: number): Part[] {
  const { color, direction } = SIDES[player];
  const body = [Body({ mass: 8 }), Velocity(), Collider({ radius: 26, solid: true })];
  return [Mallet({ player }), at(direction * 220, 0), ...body, Shape({ radius: 26, color, layer: 1 })];
}

/** Half of the ice. Its corners are cut off, so that the puck cannot stick in one. */
const EDGE = [
  { x: 290, y: -200 },
  { x: 340, y: -150 },
  { x: 340, y: 150 },
  { x: 290, y: 200 },
];

export function spawnRink({ spawn }: SetupContext): void {
  const ice = [...EDGE, ...EDGE.map(({ x, y }) => ({ x: -x, y: -y }))];
  spawn(at(0, 0), Shape({ width: 800, height: 420, color: LINES, layer: -2 }));
  spawn(at(0, 0), Polygon({ points: ice, color: 0x1c2444, layer: -1 }));
  spawn(at(0, 0), Shape({ width: 2, height: 400, color: LINES }));
  spawn(at(0, 0), Shape({ radius: 70, outline: 2, color: LINES }));
  for (const side of [-1, 1]) spawn(...wall(0, side * 205, 780, 10));

  SIDES.forEach(({ color, direction }, player) => {
    spawn(at(direction * 365, 0), Shape({ width: 50, height: 140, color, alpha: 0.5 }));
    spawn(Goal({ scorer: 1 - player }), at(direction * 380, 0), Collider({ width: 24, height: 140, static: true }));
    spawn(...wall(direction * 395, 0, 10, 420));
    for (const side of [-1, 1]) {
      const corner = [EDGE[2], EDGE[3], { x: 340, y: 200 }];
      const points = corner.map(({ x, y }) => ({ x: direction * x, y: side * y }));
      spawn(at(0, 0), Collider(SOLID), PolygonCollider({ points }));
      spawn(...wall(direction * 365, side * 135, 50, 130));
    }
  });

  const body = [Body({ bounce: 0.9 }), Velocity(), Collider({ radius: 14, solid: true })];
  const look = [Shape({ radius: 14, color: 0xffd166, layer: 1 }), Emitter({ color: 0xffd166, speed: 260 })];
  spawn(Puck(), at(0, 0), ...body, ...look);
  spawn(at(0, -245), Text({ size: 26, bold: true }));
}
