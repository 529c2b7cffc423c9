import { findPath, flowField, type GridCell, type Tiles } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { MUD, ROCK, noise } from '../../../games/tile-sheet.ts';
import { GRIDS, mapOf, onMap, outlineOf, type Grid } from './rig.ts';

const SIDE = 20;
const CELLS = Array.from({ length: SIDE * SIDE }, (_, at) => ({ column: at % SIDE, row: Math.floor(at / SIDE) }));
const indexOf = ({ column, row }: GridCell) => row * SIDE + column;
const costAt = (map: Tiles, { column, row }: GridCell) =>
  ({ [ROCK]: Infinity, [MUD]: 4 })[map.get('ground', column, row)] ?? 1;

/** The length of each open move, from which cells' outlines share two corners, or one. */
function movesOf(map: Tiles, grid: Grid, diagonal: boolean): Map<number, number>[] {
  const atCorner = new Map<string, number[]>();
  const corners = CELLS.map((cell, at) => {
    const { x, y } = map.cellToWorld(cell);
    const keys = outlineOf(grid).map(([right, down]) => `${x + right} ${y + down}`);
    for (const key of keys) atCorner.set(key, [...(atCorner.get(key) ?? []), at]);
    return keys;
  });
  return corners.map((own, at) => {
    const moves = new Map<number, number>();
    for (const other of own.flatMap((key) => atCorner.get(key)!).filter((each) => each !== at)) {
      const shared = own.filter((key) => corners[other].includes(key));
      const beside = atCorner.get(shared[0])!.filter((each) => each !== at && each !== other);
      if (shared.length === 2) moves.set(other, 1);
      else if (diagonal && beside.length === 2 && beside.every((each) => costAt(map, CELLS[each]) < Infinity))
        moves.set(other, Math.SQRT2);
    }
    return moves;
  });
}

/** Bellman-Ford: what the way from each cell to the nearest goal costs. */
function costsTo(map: Tiles, moves: Map<number, number>[], goals: GridCell[]): number[] {
  const totals = CELLS.map(() => Infinity);
  const entering = CELLS.map((cell) => costAt(map, cell));
  for (const goal of goals) totals[indexOf(goal)] = 0;
  for (let changed = true; changed;) {
    changed = false;
    moves.forEach((own, at) => {
      for (const [other, length] of own) {
        const total = totals[other] + length * entering[other];
        if (total < totals[at] - 1e-9) [totals[at], changed] = [total, true];
      }
    });
  }
  return totals;
}

const rounded = (cost: number) => (cost === Infinity ? cost : expect.closeTo(cost, 2));

describe.each(GRIDS)('ways on a map that is $orientation $staggerAxis $staggerIndex', (grid) => {
  it('cost what a plain search finds, as the cells change', async () => {
    const { tick } = await onMap(mapOf({ ...grid, columns: SIDE, rows: SIDE }), { solid: false });
    const goals = [CELLS[3 * SIDE + 17], CELLS[18 * SIDE + 2]];
    for (const round of [0, 1, 2, 3]) {
      await tick((map) => {
        const diagonal = round > 1;
        map.fill(
          'ground',
          map.area,
          (column, row) => [ROCK, ROCK, MUD, 0, 0, 0, 0, 0][Math.floor(8 * noise(column, row, round))],
        );
        for (const { column, row } of goals) map.set('ground', column, row, 0);
        const moves = movesOf(map, grid, diagonal);
        const field = flowField(map, goals, { diagonal });
        const totals = costsTo(map, moves, goals);
        expect(CELLS.map((cell) => field.cost(cell))).toEqual(totals.map(rounded));
        const viaNext = CELLS.map((cell, at) => {
          const next = field.next(cell);
          return next
            ? totals[indexOf(next)] + moves[at].get(indexOf(next))! * costAt(map, next)
            : totals[at] && Infinity;
        });
        expect(viaNext).toEqual(totals.map(rounded));
        const toFirst = costsTo(map, moves, [goals[0]]);
        for (const from of CELLS.filter((_, at) => at % 13 === 0)) {
          const path = findPath(map, from, goals[0], { diagonal });
          const steps = path
            ?.slice(1)
            .map((cell, at) => moves[indexOf(path[at])].get(indexOf(cell))! * costAt(map, cell));
          expect(steps?.reduce((a, b) => a + b, 0) ?? Infinity).toEqual(rounded(toFirst[indexOf(from)]));
          if (path) expect([path[0], path.at(-1)]).toEqual([from, goals[0]]);
        }
      });
    }
  });
});

describe('a search', () => {
  const [left, right] = [
    { column: 0, row: 0 },
    { column: 4, row: 0 },
  ];
  const maze = mapOf({
    columns: undefined,
    rows: undefined,
    legend: { '#': ROCK },
    layers: [{ name: 'ground', cells: ['  #  ', '  #  ', '     '] }],
  });

  it('answers a kept flow field as a new one would, after a change in the same run or an earlier one', async () => {
    const { tick } = await onMap(maze);
    expect(await tick((map) => flowField(map, right).cost(left))).toBe(8);
    await tick((map) => map.set('ground', 2, 1, 0));
    const costs = await tick((map) => {
      const field = flowField(map, right);
      return [
        field.cost(left),
        (map.set('ground', 2, 0, 0), field.cost(left)),
        field.direction({ x: 8, y: 8 }),
        field.direction({ x: 70, y: 1 }),
      ];
    });
    expect(costs).toEqual([6, 4, { x: 1, y: 0 }, null]);
  });

  it("heeds walls at its ends, `maxCost` and the game's own costs", async () => {
    const { tick } = await onMap(maze);
    const wall = { column: 2, row: 0 };
    await tick((map) => {
      expect([findPath(map, left, wall), findPath(map, wall, right)?.length, flowField(map, wall).cost(left)]).toEqual([
        null,
        3,
        2,
      ]);
      expect([findPath(map, left, left), findPath(map, left, { column: 9, row: 0 })]).toEqual([[left], null]);
      expect(
        [7, 8].map((maxCost) => [
          findPath(map, left, right, { maxCost })?.length,
          flowField(map, right, { maxCost }).cost(left),
        ]),
      ).toEqual([
        [undefined, Infinity],
        [9, 8],
      ]);
      const digging = (column: number, row: number) => (map.isSolid(column, row) ? 3 : 1);
      expect([
        findPath(map, left, right, { cost: digging })?.length,
        flowField(map, right, { cost: digging }).cost(left),
      ]).toEqual([5, 6]);
      expect(() => findPath(map, left, right, { cost: () => 0 })).toThrow('`cost` gave 0 for the cell 4, 0');
      expect(() => findPath(map, { x: 1, y: 2 } as never, right)).toThrow('but got a point { x, y }');
      expect(() => flowField(maze as never, right)).toThrow('List tiles(map) in `uses`');
    });
  });

  it('comes only to the cells that it needs of a large map', async () => {
    const { tick } = await onMap(mapOf({ columns: 4000, rows: 4000 }));
    let asked = 0;
    const cost = () => (asked++, 1);
    await tick((map) => [
      findPath(map, { column: 2000, row: 9 }, { column: 2100, row: 60 }, { cost }),
      flowField(map, { column: 900, row: 900 }, { cost }).cost({ column: 905, row: 905 }),
    ]);
    expect(asked).toBeLessThan(1000);
  });
});
