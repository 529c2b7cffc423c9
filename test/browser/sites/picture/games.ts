import { Camera, Shape, Sprite, Transform, defineGame, image, type Game } from 'stagecue';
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

export const games = {
  wall: wall([]),
  canvasWall: wall([canvasRenderer]),
  empty: defineGame({ view: { width: 320, height: 200 }, start: 'only', scenes: { only: {} } }),
};

export type GameName = keyof typeof games;
