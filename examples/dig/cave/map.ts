import { gridMap, spriteSheet, type GridMapOptions, type Vec2 } from 'stagecue';
import { CELL, FIRST_ORE, JOINS, ORES, ROCKS, TERRAINS, firstGidOf, slopeOf, type Terrain } from './tile-set.ts';

export const [COLUMNS, ROWS] = [240, 160];

/** The ticks of beam that a cell takes. Bedrock has none, and cannot be dug. */
const HARDNESS: Partial<Record<Terrain, number>> = { earth: 12, slate: 20, ember: 30, brick: 10 };
const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];

function triangleOf({ x, y }: Vec2): Vec2[] {
  const corner = (sideX: number, sideY: number): Vec2 => ({ x: sideX > 0 ? CELL : 0, y: sideY > 0 ? CELL : 0 });
  return [corner(x, y), corner(-x, y), corner(x, -y)];
}

const kinds: Record<number, NonNullable<GridMapOptions['tiles']>[number]> = {};
for (const rock of ROCKS) {
  for (let gid = firstGidOf(rock); gid < firstGidOf(rock) + JOINS.length; gid++) {
    const slope = slopeOf(gid);
    kinds[gid] = { properties: { hardness: HARDNESS[rock] ?? 0 }, ...(slope && { shape: triangleOf(slope) }) };
  }
}
ORES.forEach((ore, n) => {
  const gid = FIRST_ORE + 4 * n;
  const frames = [...Array<number>(11 + 3 * n).fill(gid), gid + 1, gid + 2, gid + 3];
  kinds[gid] = { class: ore, animation: { frames, fps: 8 } };
});

const sidesOf = (joins: number): string => COMPASS.filter((_, bit) => joins & (1 << bit)).join(' ');

export const cave = gridMap('cave', {
  tileset: spriteSheet('tiles', 'tiles.png', { frameWidth: CELL }),
  columns: COLUMNS,
  rows: ROWS,
  layers: ['wall', 'timber', 'growth', { name: 'rock', solid: true }, 'fringe', 'ore'],
  tiles: kinds,
  terrains: Object.fromEntries(
    TERRAINS.map((terrain) => [
      terrain,
      Object.fromEntries(JOINS.map((joins, n) => [firstGidOf(terrain) + n, sidesOf(joins)])),
    ]),
  ),
});
