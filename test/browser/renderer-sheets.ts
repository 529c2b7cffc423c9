import { describe, expect, it } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import { Animation } from '../../src/features/animation/animation.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { nameId } from '../../src/features/sprites/name-id.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { TileMap } from '../../src/features/tile-maps/tile-map.ts';
import { ATLAS, IMAGE, loadAtlas, randomSprites } from '../actors/random-sprites.ts';
import { diceOf } from '../generated/dice.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { D, H, V, atlasIn, mapIn, png } from '../src/formats/fixtures.ts';
import { BLUE, GREEN, RED, WHITE, draw, ink, rig, state } from './renderer-page.ts';
import type { Picture } from './sites/renderer/driver.ts';

const COLORS = ['#f00', '#0f0', '#00f', '#fff'];
const ID = 5;
const corners = (picture: Picture) => [picture.at(45, 45), picture.at(55, 45), picture.at(45, 55), picture.at(55, 55)];

describe('an atlas', () => {
  const cell = (x: number, y: number, more = {}) => ({ frame: { x, y, w: 10, h: 10 }, duration: 100, ...more });
  const trim = { trimmed: true, spriteSourceSize: { x: 2, y: 4, w: 10, h: 10 }, sourceSize: { w: 40, h: 40 } };
  const frames = {
    red: cell(0, 0),
    green: cell(10, 0, { duration: 300 }),
    blue: cell(0, 10),
    trimmed: cell(0, 0, trim),
    turned: { frame: { x: 0, y: 0, w: 20, h: 20 }, rotated: true },
  };
  const frameTags = [{ name: 'bounce', from: 0, to: 2, direction: 'pingpong' }];
  const load = async () => {
    const atlas = await atlasIn({ 'a.json': { frames, meta: { image: 'a.png', frameTags } }, 'a.png': png(20, 20) });
    await rig.call('addAtlas', ID, atlas, COLORS);
  };
  const frame = (name: string, more = {}) => Sprite({ image: ID, frame: nameId(name), ...more });

  it('shows a frame without its neighbours, turned upright, and flipped within its untrimmed size', async () => {
    await load();
    expect((await draw([at(50, 50, { scaleX: 10, scaleY: 10 }), frame('green')])).at(0, 99)).toBe(GREEN);
    expect(corners(await draw([at(50, 50), frame('turned')]))).toEqual([GREEN, WHITE, RED, BLUE]);
    expect(corners(await draw([at(50, 50), frame('turned', { flipX: true })]))).toEqual([WHITE, GREEN, BLUE, RED]);
    expect(await ink(at(50, 50), frame('trimmed'))).toMatchObject({ left: 32, top: 34, area: 100 });
    expect(await ink(at(50, 50), frame('trimmed', { flipX: true, flipY: true }))).toMatchObject({
      right: 68,
      bottom: 66,
    });
  });

  it('plays an animation by its time, and reports a wrong name once but not a removed atlas', async () => {
    await load();
    const world = worldOf([at(50, 50), Sprite({ image: ID })]);
    const shown = async (part: Part) => (add(world, 0, part), (await rig.draw(world)).at(50, 50));
    const seen = [];
    for (const time of [0, 0.39, 0.4, 0.5, 0.8]) seen.push(await shown(Animation({ name: nameId('bounce'), time })));
    expect(seen).toEqual([RED, GREEN, BLUE, GREEN, RED]);
    for (const time of [0, 1]) expect(await shown(Animation({ name: nameId('bonce'), time }))).toBe(0);
    expect(await shown(Animation({ time: 0.1 }))).toBe(GREEN);
    await rig.call('removeAsset', ID);
    expect((await rig.frame(1)).at(50, 50)).toBe(0);
    expect((await state()).failures).toEqual([expect.stringMatching(/Animation.name.*a\.json.*\n.*"bounce"/)]);
  });

  it.each([false, true])(
    'is drawn in a changing crowd as a new renderer draws it, with pixelArt %s',
    async (pixelArt) => {
      const start = async () => {
        await rig.call('destroy');
        await rig.call('start', { view: { pixelArt } });
        await rig.call('addAtlas', ATLAS, await loadAtlas(), COLORS);
        await rig.call('addImage', IMAGE, COLORS, 8);
      };
      const { world, tick } = randomSprites(diceOf(2), 280, 300);
      await start();
      for (let ticks = 0; ticks < 12; ticks++) await tick(async () => (await rig.show(world), rig.frame(50)));
      const pixels = ({ at }: Picture) =>
        Array.from({ length: 10_000 }, (_, n) => at(n % 100, Math.floor(n / 100))).join();
      const kept = await rig.draw(world);
      await start();
      expect(kept.ink().area).toBeGreaterThan(500);
      expect(pixels(kept) === pixels(await rig.draw(world))).toBe(true);
    },
  );
});

describe('a map', () => {
  const sheet = (size: number, more = {}) => {
    const columns = 20 / size;
    return {
      firstgid: 1,
      name: 's',
      image: 's.png',
      tilewidth: size,
      tileheight: size,
      columns,
      tilecount: columns * columns,
      ...more,
    };
  };
  const tiles = (width: number, data: number[], more = {}) => ({
    type: 'tilelayer',
    name: 'ground',
    width,
    height: data.length / width,
    data,
    ...more,
  });
  const load = async (layers: object[], tileset = sheet(10), more = {}) => {
    const { width = 1, height = 1 } = layers[0] as { width?: number; height?: number };
    const size = { width, height, tilewidth: tileset.tilewidth, tileheight: tileset.tileheight };
    const file = { type: 'map', orientation: 'orthogonal', ...size, tilesets: [tileset], layers, ...more };
    await rig.call('addMap', ID, await mapIn({ 'm.json': file, 's.png': png(20, 20) }), [COLORS]);
  };
  const map = (fields: Parameters<typeof TileMap>[0] = {}) => TileMap({ map: ID, ...fields });

  it('flips tiles, and turns with its Transform', async () => {
    await load([tiles(3, [1 + H, 1 + D, 1 + D + V])], sheet(20));
    const tile = async (index: number) => corners(await draw([at(40 - 20 * index, 40), map()]));
    expect([await tile(0), await tile(1), await tile(2)]).toEqual([
      [GREEN, RED, WHITE, BLUE],
      [RED, BLUE, GREEN, WHITE],
      [GREEN, WHITE, RED, BLUE],
    ]);
    expect(corners(await draw([at(60, 40, { rotation: Math.PI / 2 }), map()]))).toEqual([WHITE, GREEN, BLUE, RED]);
  });

  it('draws only the visible cells, without a seam at any zoom or angle', async () => {
    await load([tiles(100, new Array(10_000).fill(4))]);
    for (const rotation of [0.4, 0]) {
      expect(
        (await draw([at(0, 0), map()], [at(500.37, 500.5, { rotation }), Camera({ zoom: 1.37 })])).ink().area,
      ).toBe(10_000);
    }
    expect((await state()).quads).toBe(64);
  });

  it.each([
    ['isometric', {}, [5, 10]],
    ['staggered', { staggeraxis: 'y', staggerindex: 'odd' }, [15, 5]],
    ['hexagonal', { staggeraxis: 'x', staggerindex: 'odd', hexsidelength: 4 }, [7, 15]],
  ])('places the cells of a %s grid', async (orientation, more, [left, top]) => {
    await load([tiles(2, [0, 0, 0, 1])], sheet(10), { orientation, ...more });
    expect(await ink(at(0, 0), map())).toMatchObject({ left, top, area: 100 });
  });

  it('animates, tints, fades and keys out tiles, also after a lost context', async () => {
    const animation = [0, 2].map((tileid) => ({ tileid, duration: 200 }));
    const tileset = sheet(10, { tiles: [{ id: 0, animation }], transparentcolor: '#00ff00' });
    const chunks = [
      { x: -16, y: -16, width: 2, height: 1, data: [1, 2] },
      { x: 160, y: 0, width: 1, height: 1, data: [4] },
    ];
    await load([{ type: 'tilelayer', name: 'a', chunks, opacity: 0.4, tintcolor: '#00ffff' }], tileset, {
      infinite: true,
    });
    const world = worldOf([at(160, 160), map()]);
    world.tick = 2;
    const picture = await rig.draw(world);
    expect([picture.at(5, 5), picture.at(15, 5)]).toEqual([0x000066, 0]);
    await rig.call('loseAndRestore');
    expect((await rig.frame(1)).at(5, 5)).toBe(0x000066);
  });

  it('draws the chosen layers, with parallax, repeats and objects, and reports a misspelt one', async () => {
    const sky = { type: 'imagelayer', name: 'sky', image: 's.png', repeatx: true, parallaxx: 0.5, offsety: 40 };
    const things = {
      type: 'objectgroup',
      name: 'things',
      objects: [{ id: 1, gid: 3, type: 'coin', x: 1000, y: 20, width: 20, height: 20 }],
    };
    await load([sky, things], sheet(10), { backgroundcolor: '#123456' });
    const through = (fields = {}) => draw([at(0, 0), map(fields)], [at(1000, 50), Camera()]);
    const all = await through();
    expect([...corners(all), all.at(60, 10)]).toEqual([GREEN, RED, WHITE, BLUE, BLUE]);
    expect((await through({ layers: ['things', 'skye'] })).ink()).toMatchObject({ left: 50, bottom: 20 });
    expect((await through({ without: ['coin'], background: true })).at(60, 10)).toBe(0x123456);
    expect((await state()).failures).toEqual([expect.stringMatching(/"skye".*\n.*"sky"/)]);
  });
});
