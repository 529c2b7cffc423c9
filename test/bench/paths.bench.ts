import assert from 'node:assert/strict';
import EasyStar from 'easystarjs';
import { defineGame, findPath, flowField, gridMap, tiles, updater, type GridCell, type Tiles } from 'stagecue';
import { simulate } from 'stagecue/node';
import { ROCK, TILES, noise, sheet } from '../games/tile-sheet.ts';
import { median, time, type Result } from './measure.ts';

const SIDE = 1000;
const PATHS = 100;
const REACH = 60;

const cells = Array.from({ length: SIDE }, (_, row) =>
  Array.from({ length: SIDE }, (_, column) => (noise(column >> 1, row >> 1) < 0.27 ? ROCK : 0)),
);

/** Open cells up to `REACH` apart each way, with a way between them. */
function pickTrips(map: Tiles): [GridCell, GridCell][] {
  const trips: [GridCell, GridCell][] = [];
  for (let n = 0; trips.length < PATHS; n++) {
    const [column, row] = [1, 2].map((axis) => Math.floor(noise(n, axis) * (SIDE - REACH)));
    const [from, to] = [
      { column, row },
      { column: column + Math.floor(noise(n, 3) * REACH), row: row + 1 + Math.floor(noise(n, 4) * (REACH - 1)) },
    ];
    if (!map.isSolid(column, row) && findPath(map, from, to, { maxCost: 300 })) trips.push([from, to]);
  }
  return trips;
}

function timed<T>(work: () => T): [ms: number, result: T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

export default async function* (): AsyncIterable<Result> {
  const peer = new EasyStar.js();
  peer.setGrid(cells);
  peer.setAcceptableTiles([0]);
  peer.enableSync();
  const peerLength = ([from, to]: GridCell[]): number => {
    let length = 0;
    peer.findPath(from.column, from.row, to.column, to.row, (path) => (length = path.length));
    peer.calculate();
    return length;
  };
  const maze = gridMap('maze', { tileset: sheet, tiles: TILES, layers: [{ name: 'rock', cells }] });
  const times: number[][] = [[], [], [], []];
  let trips: [GridCell, GridCell][] | undefined;
  const search = updater('search', {
    uses: { map: tiles(maze) },
    run({ map }, { tick }) {
      const all = (trips ??= pickTrips(map));
      const [ours, lengths] = timed(() => all.map(([from, to]) => findPath(map, from, to)!.length));
      const [theirs, expected] = timed(() => all.map(peerLength));
      assert.deepEqual(lengths, expected);
      // A new goal in each tick, so that no field is used again.
      const [, goal] = all[tick];
      const chasers = Array.from({ length: 4 * PATHS }, (_, n) => ({
        column: goal.column + Math.floor((noise(n, 5) - 0.5) * REACH),
        row: goal.row + Math.floor((noise(n, 6) - 0.5) * REACH),
      }))
        .filter((cell) => !map.isSolid(cell.column, cell.row) && findPath(map, cell, goal, { maxCost: 120 })?.at(1))
        .slice(0, PATHS);
      const [field, costs] = timed(() => {
        const ways = flowField(map, goal);
        return chasers.map((cell) => ways.cost(cell) + 1);
      });
      const [each, found] = timed(() => chasers.map((cell) => peerLength([cell, goal])));
      assert.deepEqual(costs, found);
      if (tick >= 5) [ours, theirs, field, each].forEach((ms, at) => times[at].push(ms));
    },
  });
  const sim = await simulate(defineGame({ updaters: [search], scenes: { maze: { assets: [maze] } }, start: 'maze' }));
  await sim.step(26);
  await sim.stop();
  const [ours, theirs, field, each] = times.map(median);
  yield {
    name: `speed-up over EasyStar.js of ${PATHS} paths between cells up to ${REACH} apart, on a map of 1,000²`,
    detail: `${time(ours)} against ${time(theirs)}`,
    ratio: theirs / ours,
  };
  yield {
    name: `speed-up of a new flow field for ${PATHS} chasers over a path for each in EasyStar.js`,
    detail: `${time(field)} against ${time(each)}`,
    ratio: each / field,
  };
}
