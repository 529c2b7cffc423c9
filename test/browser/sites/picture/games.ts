import {
  Camera,
  Shape,
  Sprite,
  Transform,
  defineGame,
  gridMap,
  image,
  spriteSheet,
  tiles,
  updater,
  write,
  type Game,
} from 'stagecue';
import { canvasRenderer } from 'stagecue/actors';

const green = image('green', 'green.png');

/** Sprites and rectangles that touch, and cover the view. */
const wall = (actors: Game['actors']) =>
  defineGame({
    actors,
    view: { width: 320, height: 192, pixelArt: true },
    start: 'only',
    scenes: {
      only: {
        assets: [green],
        setup({ spawn }) {
          spawn(Transform({ x: 200.3, y: 130.6 }), Camera({ zoom: 1.13 }));
          for (let cell = 0; cell < 13 * 9; cell++) {
            const place = Transform({ x: 32 * (cell % 13), y: 32 * Math.floor(cell / 13) });
            spawn(place, cell % 5 ? Sprite({ image: green.id }) : Shape({ width: 32, height: 32, color: 0x00ff00 }));
          }
        },
      },
    },
  });

/** Goes right for 20 ticks, and then by the key. It may write `Transform` in every tick. */
const slide = updater('slide', {
  each: { transform: write(Transform) },
  run({ transform }, { entities: [box], tick, input }) {
    if (tick < 20 || input.pressed('go')) transform.x[box] += 5;
  },
});

const field = gridMap('field', {
  tileset: spriteSheet('quarters', 'green.png', { frameWidth: 16 }),
  layers: [{ name: 'grass', cells: [Array(20).fill(1)] }],
  rows: 12,
});

/** Each tick moves one more cell of the top row two rows down, and the setup has filled the bottom row. */
const mow = updater('mow', {
  uses: { map: write(tiles(field)) },
  run({ map }, { tick }) {
    map.set('grass', tick % 20, 0, 0);
    map.set('grass', tick % 20, 2, 3);
  },
});

const mowing = (actors: Game['actors']) =>
  defineGame({
    actors,
    view: { width: 320, height: 192, pixelArt: true },
    updaters: [mow],
    start: 'only',
    scenes: {
      only: {
        assets: [field],
        setup({ edit, spawnMap }) {
          edit(tiles(field)).fill('grass', { column: 0, row: 11, columns: 20, rows: 1 }, 4);
          spawnMap(field);
        },
      },
    },
  });

export const games = {
  mowing: mowing([]),
  canvasMowing: mowing([canvasRenderer]),
  slide: defineGame({
    view: { width: 320, height: 200, background: 0 },
    input: { go: ['KeyD'] },
    updaters: [slide],
    start: 'only',
    scenes: { only: { setup: ({ spawn }) => void spawn(Transform({ x: -200 }), Shape({ width: 400, height: 400 })) } },
  }),
  wall: wall([]),
  canvasWall: wall([canvasRenderer]),
  empty: defineGame({ view: { width: 320, height: 200 }, start: 'only', scenes: { only: {} } }),
};

export type GameName = keyof typeof games;
