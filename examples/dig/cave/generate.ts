import { math, type GridCell, type WritableTiles } from 'stagecue';
import { COLUMNS, ROWS } from './map.ts';
import { hash, noise } from './noise.ts';
import * as set from './tile-set.ts';

/** The cell that the miner starts in, on the lift's floor. */
export const LIFT: GridCell = { column: COLUMNS / 2, row: 52 };

export interface Cave {
  /** The cell over the floor of each stratum's chamber. */
  readonly chambers: readonly GridCell[];
  /** Open cells over a flat floor, and under a flat ceiling. */
  readonly floors: readonly GridCell[];
  readonly ceilings: readonly GridCell[];
  stratumAt(column: number, row: number): number;
}

const indexOf = (column: number, row: number): number => row * COLUMNS + column;

function eachCell(visit: (column: number, row: number) => void): void {
  for (let row = 1; row < ROWS - 1; row++) for (let column = 1; column < COLUMNS - 1; column++) visit(column, row);
}

/** 1 for each cell of rock: winding tunnels and caverns from noise, a dome over each room, and then worn smooth. */
function carve(seed: number, rooms: readonly GridCell[]): Uint8Array {
  let solid = new Uint8Array(COLUMNS * ROWS).fill(1);
  eachCell((x, y) => {
    const rough = noise(x / 3.5, y / 3, seed) - 0.5;
    const tunnel = Math.abs(noise(x / 22, y / 11, seed + 1) + 0.14 * rough - 0.5) < 0.065;
    const cavern = noise(x / 13, y / 8, seed + 2) + 0.3 * rough > 0.68;
    let open = tunnel || cavern;
    for (const { column, row } of rooms) {
      const [dx, dy] = [x - column, y - row];
      if (Math.abs(dx) > 16 || Math.abs(dy) > 12) continue;
      if (math.hypot(dx / 11, (dy + 2) / 4.6) + 0.5 * rough < 1) open = true;
      if (dy > 0 && dy < 5 && Math.abs(dx) < 3 + dy) open = false;
    }
    solid[indexOf(x, y)] = Number(!open || Math.min(x, y, COLUMNS - 1 - x, ROWS - 1 - y) < 4);
  });
  for (let pass = 0; pass < 2; pass++) {
    const before = solid;
    solid = before.slice();
    eachCell((x, y) => {
      const three = (at: number): number => before[at - 1] + before[at] + before[at + 1];
      solid[indexOf(x, y)] = Number(three(indexOf(x, y - 1)) + three(indexOf(x, y)) + three(indexOf(x, y + 1)) > 4);
    });
  }
  for (let row = 3; row <= LIFT.row; row++) solid.fill(0, indexOf(LIFT.column - 1, row), indexOf(LIFT.column + 2, row));
  return solid;
}

function isBedrock(x: number, y: number): boolean {
  const underLift = y === LIFT.row + 1 && Math.abs(x - LIFT.column) < 2;
  return underLift || Math.min(x, y, COLUMNS - 1 - x, ROWS - 1 - y) < 2;
}

function paintWall(map: WritableTiles, seed: number, solid: Uint8Array, stratumAt: Cave['stratumAt']): void {
  // The wall has gaps, through which the far cave shows.
  const isGap = (x: number, y: number): boolean =>
    (!solid[indexOf(x, y)] || set.slopeOf(map.get('rock', x, y)) !== null) &&
    noise(x / 6, y / 5, seed + 4) > 0.6 &&
    Math.abs(x - LIFT.column) > 2;
  map.paintArea('wall', map.area, (x, y) => (isGap(x, y) ? null : set.WALLS[stratumAt(x, y)]));
  const side = set.MURAL_SIDE;
  map.fill('wall', map.area, (x, y) => {
    const gid = map.get('wall', x, y);
    if (gid === 0 || set.joinsOf(gid) !== set.ALL_JOINS) return undefined;
    return set.FIRST_MURAL + (stratumAt(x, y) * side + (y % side)) * side + (x % side);
  });
}

function raiseTimber(map: WritableTiles): void {
  const { column, row } = LIFT;
  map.fill('timber', { column, row: 0, columns: 1, rows: row - 2 }, set.CABLE);
  for (const x of [column - 2, column + 2])
    map.fill('timber', { column: x, row: 0, columns: 1, rows: row + 2 }, (_, y) => (y % 4 ? set.POST : set.JOINT));
}

/** Fills every layer of the map. */
export function generateCave(map: WritableTiles, random: () => number): Cave {
  const seed = Math.floor(random() * 0x100_0000);
  const side = random() < 0.5 ? -1 : 1;
  const chambers = [
    [38 * side, -8],
    [-34 * side, 22],
    [12 * side, 48],
  ].map(([dx, dy]) => ({ column: LIFT.column + dx + Math.floor(12 * random()) - 6, row: LIFT.row + dy }));

  const lifts = Array.from({ length: COLUMNS }, (_, x) => 7 * noise(x / 9, 0, seed + 3));
  const stratumAt = (x: number, y: number): number => Number(y + lifts[x] > 60) + Number(y + lifts[x] > 90);
  const solid = carve(seed, [LIFT, ...chambers]);
  map.paintArea('rock', map.area, (x, y) =>
    isBedrock(x, y) ? 'bedrock' : solid[indexOf(x, y)] ? set.STRATA[stratumAt(x, y)] : null,
  );
  paintWall(map, seed, solid, stratumAt);
  raiseTimber(map);

  const [floors, ceilings]: GridCell[][] = [[], []];
  const isSquare = (x: number, y: number): boolean =>
    solid[indexOf(x, y)] === 1 && !isBedrock(x, y) && !set.slopeOf(map.get('rock', x, y));
  eachCell((x, y) => {
    const [stratum, luck] = [stratumAt(x, y), hash(x, y, seed)];
    const variant = 4 * stratum + Math.floor(4 * hash(y, x, seed));
    if (!solid[indexOf(x, y)]) {
      if (isSquare(x, y + 1)) {
        floors.push({ column: x, row: y });
        if (luck < 0.75) map.set('growth', x, y, set.FIRST_STANDING + variant);
      } else if (isSquare(x, y - 1)) {
        ceilings.push({ column: x, row: y });
        if (luck < 0.75) map.set('growth', x, y, set.FIRST_HANGING + variant);
      }
    } else if (isSquare(x, y)) {
      const [above, left, right] = [stratumAt(x, y - 1), stratumAt(x - 1, y), stratumAt(x + 1, y)];
      const fringe = Number(above < stratum) + 2 * Number(left < stratum) + 4 * Number(right < stratum);
      if (fringe && set.joinsOf(map.get('rock', x, y)) === set.ALL_JOINS)
        map.set('fringe', x, y, set.FIRST_FRINGE + 8 * (stratum - 1) + fringe);
      const vein = noise(x / 2.5, y / 2, seed + 5) > 0.84 && luck < 0.6;
      const ore = luck > 0.996 ? 'ruby' : noise(x / 9, y / 9, seed + 6) > 0.55 ? 'coal' : 'gold';
      if (vein || ore === 'ruby') map.set('ore', x, y, map.gidOf(ore), { flipH: x % 2 === 0, flipD: luck < 0.3 });
    }
  });
  return { chambers, floors, ceilings, stratumAt };
}
