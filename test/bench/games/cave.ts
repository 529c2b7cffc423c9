import {
  Body,
  Collider,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  gridMap,
  space,
  store,
  tiles,
  updater,
  write,
} from 'stagecue';
import { ROCK, SLOPE, TILES, noise, sheet } from '../../games/tile-sheet.ts';

export const CHANGES = 100;
const BODIES = 50;
const FEATURE = 12;

/** Smooth noise, which makes caverns about two dozen cells wide, and a little over half of the map rock. */
function isRock(column: number, row: number): boolean {
  const [x, y] = [Math.floor(column / FEATURE), Math.floor(row / FEATURE)];
  const [u, v] = [column / FEATURE - x, row / FEATURE - y];
  const along = (line: number) => noise(x, line) * (1 - u) + noise(x + 1, line) * u;
  return along(y) * (1 - v) + along(y + 1) * v > 0.47;
}

export function caveAt(side: number, column: number, row: number): number {
  if (Math.min(column, row) === 0 || Math.max(column, row) === side - 1 || isRock(column, row)) return ROCK;
  return isRock(column, row + 1) && isRock(column + 1, row) ? SLOPE : 0;
}

/** The cells that a tick turns from rock to air or back, all over the map. Ten ticks later they are turned again. */
export function changeOf(side: number, tick: number, n: number): [column: number, row: number] {
  const step = (tick % 10) + 10 * Math.floor(tick / 20);
  return [1 + Math.floor(noise(step, n, 1) * (side - 2)), 1 + Math.floor(noise(step, n, 2) * (side - 2))];
}

export const Walker = component('Walker');
export const Seen = store('Seen', { touches: 0, hits: 0 });

/** Bodies walk in a cave, and look ahead with rays. With `digs`, cells change meanwhile: one fewer while `push` is held. */
export function caveGame(side: number, digs: boolean) {
  const cave = gridMap('cave', { tileset: sheet, columns: side, rows: side, layers: ['rock'], tiles: TILES });
  const dig = updater('dig', {
    uses: { map: write(tiles(cave)) },
    run({ map }, { tick, input }) {
      for (let n = Number(input.held('push')); digs && n < CHANGES; n++) {
        const [column, row] = changeOf(side, tick, n);
        map.set('rock', column, row, map.get('rock', column, row) ^ ROCK);
      }
    },
  });
  const walk = updater('walk', {
    each: { walker: Walker, at: Transform, body: Body, velocity: write(Velocity) },
    uses: { around: space(), touching: contacts(Walker, Collider), seen: write(Seen) },
    run({ at, body, velocity, around, touching, seen }, { entities }) {
      let hits = 0;
      for (const e of entities) {
        if (body.onWall[e] !== 0 || velocity.x[e] === 0) velocity.x[e] = body.onWall[e] > 0 ? -60 : 60;
        const from = { x: at.x[e], y: at.y[e] };
        if (around.ray(from, { x: from.x + 2 * velocity.x[e], y: from.y }, { except: e })) hits++;
      }
      seen.hits += hits;
      seen.touches += touching.length;
    },
  });
  return defineGame({
    input: { push: ['Space'] },
    updaters: [dig, walk],
    scenes: {
      cave: {
        assets: [cave],
        gravity: { x: 0, y: 600 },
        setup({ edit, spawn, spawnMap }) {
          const map = edit(tiles(cave));
          map.fill('rock', map.area, (column, row) => caveAt(side, column, row));
          spawnMap(cave, { shapes: true });
          for (let n = 0, placed = 0; placed < BODIES; n++) {
            const cell = { column: Math.floor(noise(n, 7) * side), row: Math.floor(noise(n, 8) * side) };
            if (map.isSolid(cell.column, cell.row)) continue;
            spawn(Walker(), Transform(map.cellToWorld(cell)), Velocity(), Body(), Collider({ width: 10, height: 12 }));
            placed++;
          }
        },
      },
    },
    start: 'cave',
  });
}
