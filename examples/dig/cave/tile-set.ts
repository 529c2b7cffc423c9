// Which tile is where in tiles.png. The map is defined from this, and art/tiles.ts draws from it.

export const CELL = 16;

/** The bits of a tile's joins, clockwise from its top. */
export const [N, NE, E, SE, S, SW, W, NW] = [1, 2, 4, 8, 16, 32, 64, 128];
export const ALL_JOINS = 255;

export const STRATA = ['earth', 'slate', 'ember'] as const;
export const ROCKS = [...STRATA, 'brick', 'bedrock'] as const;
export const WALLS = ['earthWall', 'slateWall', 'emberWall'] as const;
export const TERRAINS = [...ROCKS, ...WALLS];
export type Terrain = (typeof TERRAINS)[number];

const CORNERS = [N | NE | E, E | SE | S, S | SW | W, W | NW | N];
const isPossible = (joins: number): boolean =>
  CORNERS.every((three) => !(joins & three & (NE | SE | SW | NW)) || (joins & three) === three);
const FLAT_FACES = [NW | N | NE, NE | E | SE, SE | S | SW, SW | W | NW].map((open) => ALL_JOINS ^ open);

/** The 64 tiles of each terrain: the 47 of a blob set, and then more of the commonest, for variety. */
export const JOINS = [
  ...Array.from({ length: 256 }, (_, joins) => joins).filter(isPossible),
  ...FLAT_FACES,
  ...FLAT_FACES,
  ...Array<number>(9).fill(ALL_JOINS),
];

export const firstGidOf = (terrain: Terrain): number => 1 + TERRAINS.indexOf(terrain) * JOINS.length;
export const joinsOf = (gid: number): number => JOINS[(gid - 1) % JOINS.length];

/** A tile that joins just two sides that meet is cut at 45°. This is the corner that it keeps, as ±1 each way. */
export function slopeOf(gid: number): { x: number; y: number } | null {
  const sides = joinsOf(gid) & (N | E | S | W);
  if (!STRATA[Math.floor((gid - 1) / JOINS.length)] || ![N | E, E | S, S | W, W | N].includes(sides)) return null;
  return { x: sides & E ? 1 : -1, y: sides & S ? 1 : -1 };
}

/** Away from its edges, each stratum's back wall is one picture of this many cells each way. */
export const MURAL_SIDE = 8;
export const FIRST_MURAL = 1 + TERRAINS.length * JOINS.length;

/** Stones of the stratum above, which hide the straight border: 8 for each border, by the bits above, left and right. */
export const FIRST_FRINGE = FIRST_MURAL + STRATA.length * MURAL_SIDE * MURAL_SIDE;

export const ORES = ['coal', 'gold', 'ruby'] as const;
export type Ore = (typeof ORES)[number];

/** Four of each, and for those that stand or hang, four for each stratum. An ore's four are its glint. */
export const FIRST_ORE = FIRST_FRINGE + 16;
export const FIRST_STANDING = FIRST_ORE + 4 * ORES.length;
export const FIRST_HANGING = FIRST_STANDING + 4 * STRATA.length;
export const [POST, JOINT, CABLE] = [0, 1, 2].map((n) => FIRST_HANGING + 4 * STRATA.length + n);
