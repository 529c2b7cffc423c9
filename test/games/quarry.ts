import {
  Body,
  Collider,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  flowField,
  gridMap,
  past,
  space,
  store,
  tiles,
  updater,
  write,
} from 'stagecue';
import { ROCK, SLOPE, TILES, sheet } from './tile-sheet.ts';

const quarry = gridMap('quarry', {
  tileset: sheet,
  columns: 48,
  rows: 40,
  layers: ['rock'],
  tiles: TILES,
  terrains: { stone: { 1: 'n e s w', 3: 'e s' } },
});
const [Digger, Bat] = [component('Digger'), component('Bat')];
export const Tally = store('Tally', { dug: 0, touches: 0, sights: 0, slopes: 0 });

/** Each digger takes the cell under it now and then, and rock falls back at random. */
const dig = updater('dig', {
  each: { digger: Digger, at: Transform },
  uses: { map: write(tiles(quarry)), tally: write(Tally) },
  run({ at, map, tally }, { entities, random }) {
    for (const e of entities) {
      const { column, row } = map.worldToCell({ x: at.x[e], y: at.y[e] + 12 });
      if (random() > 0.1 || row > 37 || map.get('rock', column, row) === 0) continue;
      map.paint('rock', column, row, null);
      tally.dug++;
      if (map.get('rock', column + 1, row) === SLOPE) tally.slopes++;
    }
  },
});

const cave = updater('cave', {
  stage: 'late',
  uses: { map: write(tiles(quarry)), touching: contacts(Digger, Collider), tally: write(Tally) },
  run({ map, touching, tally }, { random }) {
    map.set('rock', Math.floor(random() * 48), 10 + Math.floor(random() * 30), ROCK);
    tally.touches += touching.length;
  },
});

const fly = updater('fly', {
  parallel: true,
  each: { bat: Bat, at: Transform, velocity: write(Velocity) },
  uses: { map: tiles(quarry) },
  run({ at, velocity, map }, { entities }) {
    const field = flowField(map, { column: 24, row: 14 }, { diagonal: true });
    for (const e of entities) {
      const way = field.direction({ x: at.x[e], y: at.y[e] });
      [velocity.x[e], velocity.y[e]] = [90 * (way?.x ?? 1), 90 * (way?.y ?? 0)];
    }
  },
});

const watch = updater('watch', {
  uses: { around: past(space()), before: past(tiles(quarry)), tally: write(Tally) },
  run({ around, before, tally }, { tick }) {
    tally.sights +=
      around.ray({ x: 5 * tick, y: 0 }, { x: 5 * tick, y: 640 })?.entity ?? before.get('rock', tick % 48, 11);
  },
});

export default defineGame({
  updaters: [dig, fly, watch, cave],
  scenes: {
    quarry: {
      assets: [quarry],
      gravity: { x: 0, y: 900 },
      setup({ edit, spawn, spawnMap }) {
        edit(tiles(quarry)).paintArea('rock', { column: 0, row: 10, columns: 48, rows: 30 }, 'stone');
        spawnMap(quarry, { shapes: true });
        for (let n = 0; n < 20; n++) {
          spawn(
            Digger(),
            Transform({ x: 24 + 32 * n, y: 150 }),
            Velocity(),
            Body(),
            Collider({ width: 10, height: 10 }),
          );
          spawn(Bat(), Transform({ x: 10 + 30 * n, y: 20 + 4 * n }), Velocity());
        }
      },
    },
  },
  start: 'quarry',
});
