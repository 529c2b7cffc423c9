import { PlaySound, Sprite, Transform, all, math, tiles, updater, write, type GridCell } from 'stagecue';
import { sounds } from '../assets.ts';
import { changeCell, overlapsMiner } from '../cave/cells.ts';
import { cave } from '../cave/map.ts';
import { CELL } from '../cave/tile-set.ts';
import { debris, spawnTorch } from '../prefabs.ts';
import { Bat, Cursor, Intent, Miner, Notify, Torch, Trip } from '../state.ts';

const [REACH, TICKS_A_BLOCK] = [72, 8];

/** Places blocks and torches, and shows where a block would go. */
export const build = updater('build', {
  each: { miner: write(Miner), intent: Intent, at: write(Transform), sprite: write(Sprite) },
  uses: { map: write(tiles(cave)), trip: write(Trip), cursors: all(Cursor), bats: all(Bat), torches: all(Torch) },
  run({ miner, intent, at, sprite, map, trip, cursors: [cursor], bats, torches }, { entities: [e], emit, spawn }) {
    const here = { x: at.x[e], y: at.y[e] };
    const anyIn = (list: Iterable<number>, { x, y }: typeof here, reach: number): boolean =>
      [...list].some((other) => Math.abs(at.x[other] - x) < reach && Math.abs(at.y[other] - y) < reach);
    const cellAt = (range: number): GridCell =>
      map.worldToCell({ x: here.x + range * intent.aimX[e], y: here.y + range * intent.aimY[e] });

    // Without a pointer, it is the first cell along the aim that the miner is not in.
    let range = intent.pointing[e] ? Math.min(intent.range[e], REACH) : 0;
    while (!intent.pointing[e] && overlapsMiner(cellAt(range), here)) range += 2;
    const cell = cellAt(range);
    const middle = map.cellToWorld(cell);
    const inside = math.clamp(cell.column, 0, map.area.columns - 1) === cell.column && cell.row >= 0;
    const free =
      inside && cell.row < map.area.rows && !map.isSolid(cell.column, cell.row) && !overlapsMiner(cell, here);
    [at.x[cursor], at.y[cursor]] = [middle.x, middle.y];
    sprite.alpha[cursor] = free && trip.phase === 'playing' && !intent.dig[e] ? 0.3 : 0;

    if (intent.build[e] && free && !miner.buildWait[e] && !anyIn(bats, middle, CELL / 2 + 5)) {
      miner.buildWait[e] = TICKS_A_BLOCK;
      if (trip.blocks === 0) return emit(Notify({ text: 'DIG FOR MORE BLOCKS' }));
      trip.blocks--;
      changeCell(map, cell, 'brick', here);
      spawn(...debris(middle, 0xd8b888, 4));
      emit(PlaySound({ sound: sounds.place.id, at: middle }));
    }

    const bracket = { x: Math.round(here.x), y: Math.round(here.y) - 2 };
    if (intent.torch[e] && !anyIn(torches, bracket, CELL)) {
      if (trip.torches === 0) return emit(Notify({ text: 'DIG COAL FOR MORE TORCHES' }));
      trip.torches--;
      spawnTorch(spawn, bracket);
      emit(PlaySound({ sound: sounds.place.id, rate: 1.6 }));
    }
  },
});
