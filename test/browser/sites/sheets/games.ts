import { Animation, Emitter, Sprite, Transform, atlas, defineGame, nameId, spriteSheet, type Game } from 'stagecue';
import { canvasRenderer } from 'stagecue/actors';

const grid = spriteSheet('grid', 'grid.png', {
  frameWidth: 8,
  margin: 1,
  spacing: 2,
  animations: { end: { frames: [2] } },
});
const turned = atlas('turned', 'turned.xml', { image: 'grid.png' });
const drawn = atlas('drawn', 'drawn.aseprite');

/** A row of cells of 16 pixels, each with one picture in its middle. */
const row = (actors: Game['actors']) =>
  defineGame({
    actors,
    view: { width: 128, height: 16, background: 0, pixelArt: true },
    start: 'only',
    scenes: {
      only: {
        assets: [grid, turned, drawn],
        setup({ spawn }) {
          [
            [Sprite({ image: grid.id, frame: 3 })],
            [Sprite({ image: grid.id }), Animation({ name: nameId('end') })],
            [Emitter({ image: grid.id, frame: 1, burst: 1, speed: 0, life: 100, size: 8, endAlpha: 1 })],
            [Sprite({ image: turned.id })],
            [Sprite({ image: drawn.id })],
            [Sprite({ image: drawn.id }), Animation({ name: nameId('faint') })],
            [Sprite({ image: drawn.id, frame: nameId('corner') })],
          ].forEach((parts, cell) => spawn(Transform({ x: 16 * cell + 8, y: 8 }), ...parts));
        },
      },
    },
  });

export const games = { pixi: row([]), canvas: row([canvasRenderer]) };
