import { Body, Collider, Velocity, defineGame, event, ldtkMap, store, tiles, updater, write } from 'stagecue';

const hall = ldtkMap('hall', 'game.ldtk');

export const Seen = store('Seen', { layers: [] as string[], rocks: 0, dug: [] as number[], objects: [] as string[] });

export const Dig = event<{ column: number; row: number }>('Dig');

const dig = updater('dig', {
  uses: { orders: Dig, cells: write(tiles(hall)), seen: write(Seen) },
  run({ orders, cells, seen }) {
    for (const { column, row } of orders) {
      seen.dug = [cells.get('Walls', column, row), cells.get('Fine', -5, 3)];
      cells.set('Walls', column, row, 0);
    }
  },
});

export default defineGame({
  updaters: [dig],
  scenes: {
    only: {
      assets: [hall],
      gravity: { x: 0, y: 100 },
      setup({ read, edit, spawnMap }) {
        const { tileLayers, objects } = read(hall);
        Object.assign(edit(Seen), {
          layers: tileLayers.map(({ name }) => name),
          rocks: [...tileLayers[0].cells()].filter(({ gid }) => gid === 1).length,
          objects: objects.map((object) => object.class),
        });
        const falling = () => [Body(), Velocity(), Collider({ width: 2, height: 2, solid: true })];
        spawnMap(hall, { objects: { Coin: falling, Door: null, Exit: null } });
      },
    },
  },
  start: 'only',
});
