import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { nameId } from '../../src/features/sprites/name-id.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { TileMap } from '../../src/features/tile-maps/tile-map.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { atlasIn, mapIn, png } from '../src/formats/fixtures.ts';
import { BLUE, GREEN, QUARTER_TURN, RED, WHITE, page, rig } from './renderer-page.ts';
import { drive, type Picture } from './sites/renderer/driver.ts';

const COLORS = ['#f00', '#0f0', '#00f', '#fff'];
const [QUARTERS, WHOLE, ODD, ATLAS, MAP] = [11, 12, 13, 14, 15];
/** Not square, so that most ratios round its two sides differently. */
const VIEW = { width: 60, height: 37, pixelArt: true };
/** The pixel ratio, the zoom, and where the camera is. */
const SIGHTS = [
  [1, 1, 0, 0],
  [685 / 320, 1, 0.5, 0.25],
  [1.25, 1.37, 3.3, -7.77],
  [1.5, 0.73, -2.5, 1.5],
  [3, 1, 0.17, 0.49],
  [1.1, 2.5, 9.99, 4.2],
];

const sizeOf = (picture: Picture) => [picture.width, Math.round((picture.width * VIEW.height) / VIEW.width)];

function colorsOf(picture: Picture): number[] {
  const [width, height] = sizeOf(picture);
  return [...new Set(Array.from({ length: width * height }, (_, n) => picture.at(n % width, Math.floor(n / width))))];
}

/** Cells of 20 by 20 from an awkward corner, which cover every sight. */
function wall(cell: (x: number, y: number, index: number) => Part[][]): Part[][] {
  return Array.from({ length: 48 }, (_, n) => cell(-80.3 + 20 * (n % 8), -60.7 + 20 * Math.floor(n / 8), n)).flat();
}

// Each is half transparent, so that an overlap shows as well as a gap.
const alpha = 0.5;
const WALLS: Record<string, (x: number, y: number, index: number) => Part[][]> = {
  'flipped, anchored and quarter-turned sprites': (x, y, n) =>
    n % 3 === 0
      ? [[at(x + 20, y), Sprite({ image: WHOLE, alpha, anchorX: 0, anchorY: 0, flipX: true })]]
      : [[at(x + 10, y + 10, { rotation: n * QUARTER_TURN }), Sprite({ image: WHOLE, alpha, flipY: n % 2 === 0 })]],
  'scaled sprites of odd sizes': (x, y) => [
    [at(x + 7.5, y + 10, { scaleY: 4 / 3 }), Sprite({ image: ODD, alpha })],
    [at(x + 17.5, y + 10, { scaleX: -0.25 }), Sprite({ image: WHOLE, alpha })],
  ],
  'frames of an atlas': (x, y) => [
    [at(x + 10, y + 10, { scaleX: 2, scaleY: 2 }), Sprite({ image: ATLAS, frame: nameId('white'), alpha })],
  ],
  rectangles: (x, y) => [
    [at(x + 3.5, y + 10), Shape({ width: 7, height: 20, alpha })],
    [at(x + 13.5, y + 10, { rotation: QUARTER_TURN }), Shape({ width: 20, height: 13, alpha })],
  ],
  'maps among sprites': (x, y, n) => [
    n % 3 ? [at(x, y), TileMap({ map: MAP, alpha })] : [at(x + 10, y + 10), Sprite({ image: WHOLE, alpha })],
  ],
};

describe.each(['Pixi', 'Canvas 2D'])('pixel art in %s', (name) => {
  let own: typeof rig;

  beforeEach(async () => {
    // A worker may hold only a few WebGL contexts.
    await rig.call('destroy');
    own = name === 'Pixi' ? rig : drive(page, 'page');
    await own.call('start', { view: VIEW, webgl: name === 'Pixi' });
    await own.call('addImage', QUARTERS, COLORS);
    await own.call('addImage', WHOLE, ['#fff']);
    await own.call('addImage', ODD, ['#fff'], 15);
    const frames = { white: { frame: { x: 10, y: 10, w: 10, h: 10 } } };
    const atlas = await atlasIn({ 'a.json': { frames, meta: { image: 'a.png' } }, 'a.png': png(20, 20) });
    await own.call('addAtlas', ATLAS, atlas, COLORS);
    const size = { width: 2, height: 2, tilewidth: 10, tileheight: 10 };
    const tilesets = [{ firstgid: 1, name: 's', image: 's.png', ...size, columns: 2, tilecount: 4 }];
    const layers = [{ type: 'tilelayer', name: 'a', ...size, data: [4, 4, 4, 4] }];
    const file = { type: 'map', orientation: 'orthogonal', ...size, tilesets, layers };
    await own.call('addMap', MAP, await mapIn({ 'm.json': file, 's.png': png(20, 20) }), [COLORS]);
  });

  afterEach(async () => {
    if (own === rig) return;
    expect((await own.call('state')).failures).toEqual([]);
    await own.call('destroy');
  });

  it.each(Object.keys(WALLS))('covers each pixel once with touching %s', async (kind) => {
    for (const [ratio, zoom, x, y] of SIGHTS) {
      await own.call('resize', ratio);
      const colors = colorsOf(await own.draw(worldOf([at(x, y), Camera({ zoom })], ...wall(WALLS[kind]))));
      const wrong = colors.filter((color) => color !== 0x7f7f7f && color !== 0x808080);
      expect(wrong, `ratio ${ratio}, zoom ${zoom}`).toEqual([]);
    }
  });

  it('leaves no gap at the border of the view, with or without a camera', async () => {
    const cover = (x: number, y: number) => [at(x, y, { scaleX: 3, scaleY: 1.85 }), Sprite({ image: WHOLE })];
    for (const width of [61, 67, 77, 109, 131]) {
      await own.call('resize', width / VIEW.width);
      expect(colorsOf(await own.draw(worldOf(cover(30, 18.5))))).toEqual([WHITE]);
      expect(colorsOf(await own.draw(worldOf([...cover(7.3, 2.6), Camera()])))).toEqual([WHITE]);
    }
  });

  it('leaves no gap through a turned camera, or in a wall that moves with the camera', async () => {
    const tiles = (shift: number) => wall((x, y) => [[at(x + shift, y + shift), Sprite({ image: WHOLE })]]);
    await own.call('resize', 1.7);
    for (const rotation of [QUARTER_TURN, 0.4]) {
      expect(colorsOf(await own.draw(worldOf([at(0.3, 0, { rotation }), Camera()], ...tiles(0))))).toEqual([WHITE]);
    }
    const world = worldOf([at(0, 0), Camera()], ...tiles(0));
    [[at(1.3, 1.3)], ...tiles(1.3)].forEach(([place], entity) => add(world, entity, place));
    await own.show(world);
    expect(colorsOf(await own.frame(30))).toEqual([WHITE]);
  });

  it('holds a followed sprite still, and scrolls scenery without changing its size', async () => {
    await own.call('resize', 1.3);
    const [followed, scenery] = [new Set<string>(), new Set<number>()];
    for (const x of [0.1, 0.3, 0.5, 0.7, 0.9]) {
      const hero = worldOf([at(-1, -1), Camera(), Sprite({ image: ODD })]);
      add(hero, 0, at(x, x));
      followed.add(JSON.stringify((await own.draw(hero)).ink()));
      const passing = worldOf([at(-1, -1), Camera()], [at(3, 2), Sprite({ image: ODD })]);
      add(passing, 0, at(x, x));
      scenery.add((await own.draw(passing)).ink().area);
    }
    expect([followed.size, scenery.size]).toEqual([1, 1]);
  });

  it('turns and flips a picture by quarters, and keeps what is thinner than a pixel', async () => {
    const corners = async (rotation: number, flipX = false) => {
      const picture = await own.draw(worldOf([at(20, 20, { rotation }), Sprite({ image: QUARTERS, flipX })]));
      return [picture.at(10, 10), picture.at(29, 10), picture.at(29, 29), picture.at(10, 29)];
    };
    expect(await corners(QUARTER_TURN)).toEqual([BLUE, RED, GREEN, WHITE]);
    expect(await corners(2 * QUARTER_TURN)).toEqual([WHITE, BLUE, RED, GREEN]);
    expect(await corners(-QUARTER_TURN, true)).toEqual([RED, BLUE, WHITE, GREEN]);
    expect((await own.draw(worldOf([at(20, 20), Shape({ width: 10, height: 0.2 })]))).ink().area).toBe(10);
  });
});
