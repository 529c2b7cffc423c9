import { Body, Collider, Velocity, defineGame, ldtkMap, store } from 'stagecue';

const hall = ldtkMap('hall', 'game.ldtk');

export const Seen = store('Seen', { layers: [] as string[], rocks: 0, objects: [] as string[] });

export default defineGame({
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
