import { afterEach, describe, expect, it, onTestFinished } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import type { World } from '../../src/core/world/world.ts';
import { Animation } from '../../src/features/animation/animation.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { Blend } from '../../src/features/drawing/blend.ts';
import { OnScreen } from '../../src/features/drawing/on-screen.ts';
import { Emitter } from '../../src/features/particles/emitter.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { nameId } from '../../src/features/sprites/name-id.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { Text } from '../../src/features/text/text.ts';
import { TileMap } from '../../src/features/tile-maps/tile-map.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { D, H, V, atlasIn, mapIn, png } from '../src/formats/fixtures.ts';
import { BLUE, GREEN, PLAIN, QUARTERS, RED, WHITE, page, restart, rig, square } from './renderer-page.ts';
import { blockFont } from './sites/renderer/block-font.ts';
import { drive, type Picture } from './sites/renderer/driver.ts';
import type { Rig } from './sites/renderer/rig.ts';

const COLORS = ['#f00', '#0f0', '#00f', '#fff'];
const [GLASS, ATLAS, MAP] = [3, 5, 6];

let canvas: typeof rig;

async function startCanvas(options: Parameters<Rig['start']>[1] = {}) {
  canvas = drive(page, 'page');
  await canvas.call('start', { ...options, webgl: false });
  await canvas.call('addImage', QUARTERS, COLORS);
  await canvas.call('addImage', PLAIN, ['#fff']);
}

const both = <T>(work: (each: typeof rig) => Promise<T>) => Promise.all([rig, canvas].map(work));

/** The pixels of one picture with a channel that is out of the range which the other has within `reach` of them. */
function strays(one: Picture, other: Picture, reach: number, tolerance: number): number {
  const inside = (value: number) => Math.max(0, Math.min(one.width - 1, value));
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  let count = 0;
  for (let y = 0; y < one.width; y++) {
    for (let x = 0; x < one.width; x++) {
      const color = one.at(x, y);
      if (color === other.at(x, y)) continue;
      const near = offsets.flatMap((down) => offsets.map((right) => other.at(inside(x + right), inside(y + down))));
      const strayed = (shift: number) => {
        const [own, ...range] = [color, ...near].map((each) => (each >> shift) & 255);
        return own < Math.min(...range) - tolerance || own > Math.max(...range) + tolerance;
      };
      if ([0, 8, 16].some(strayed)) count++;
    }
  }
  return count;
}

/** With `exact`, edges are on whole pixels. Other edges are smoothed differently, so they may be a pixel off. */
async function expectAlike(world: World, { exact = false, ms = 1000 } = {}) {
  const [pixi, own] = await both(async (each) => (await each.show(world), each.frame(ms)));
  expect(own.width).toBe(pixi.width);
  expect(pixi.ink().right).toBeGreaterThan(0);
  const [reach, tolerance] = exact ? [0, 3] : [1, 40];
  const allowed = exact ? 0 : 10;
  expect(strays(own, pixi, reach, tolerance)).toBeLessThanOrEqual(allowed);
  expect(strays(pixi, own, reach, tolerance)).toBeLessThanOrEqual(allowed);
}

describe("the Canvas 2D renderer, beside Pixi's", () => {
  afterEach(async () => {
    expect((await canvas.call('state')).failures).toEqual([]);
    await canvas.call('destroy');
  });

  it('draws every shape, filled and hollow, at any pixel ratio', async () => {
    await startCanvas();
    const forms = [{ width: 18, height: 10 }, { radius: 10 }, { radius: 11, sides: 3 }, { radius: 10, sides: 6 }];
    const poses = [{ rotation: 0.3 }, { scaleX: -1.1, scaleY: 0.7 }];
    const world = worldOf(
      ...forms.flatMap((form, x) =>
        [0, 1, 2, 3].map((y) => [
          at(12 + 25 * x, 12 + 25 * y, poses[y % 2]),
          Shape({ ...form, outline: y < 2 ? 0 : 3, color: 0xff8040 }),
        ]),
      ),
    );
    await expectAlike(world);
    await both((each) => each.call('resize', 1.5));
    await expectAlike(world);
  });

  it('tints, fades, blends and orders to the same colours', async () => {
    await startCanvas({ background: 0x406080 });
    await restart({ background: 0x406080 });
    await both((each) => each.call('addImage', GLASS, ['rgb(40 200 90 / 0.5)']));
    await expectAlike(
      worldOf(
        ...Object.values(Blend).flatMap((blend) => [
          [at(10 + 20 * blend, 10), square(0x80c040, { blend, alpha: 0.6 })],
          [at(10 + 20 * blend, 30), Sprite({ image: QUARTERS, blend, tint: 0xc08040, alpha: 0.8 })],
          [at(10 + 20 * blend, 50), Sprite({ image: GLASS, blend, tint: 0xff8000 })],
        ]),
        [at(90, 10), square(RED, { blend: Blend.add, alpha: 7 })],
        [at(20, 85), Sprite({ image: PLAIN, tint: RED, ySort: true })],
        [at(25, 80), Sprite({ image: PLAIN, tint: BLUE, ySort: true })],
        [at(32, 75), square(GREEN, { layer: 1 })],
        [at(40, 80), square(WHITE, { layer: -1 }), OnScreen()],
        [at(NaN, 50), square(RED), Sprite({ image: PLAIN }), Text({ value: 'a' })],
      ),
      { exact: true },
    );
  });

  it('anchors, flips and turns sprites, and trimmed, turned and animated frames without their neighbours', async () => {
    await startCanvas();
    const cell = (x: number, y: number, more = {}) => ({ frame: { x, y, w: 10, h: 10 }, duration: 100, ...more });
    const frames = {
      red: cell(0, 0),
      green: cell(10, 0),
      trimmed: cell(0, 10, {
        trimmed: true,
        spriteSourceSize: { x: 1, y: 8, w: 10, h: 10 },
        sourceSize: { w: 20, h: 20 },
      }),
      turned: { frame: { x: 0, y: 4, w: 12, h: 20 }, rotated: true },
    };
    const atlas = await atlasIn({ 'a.json': { frames, meta: { image: 'a.png' } }, 'a.png': png(20, 20) });
    await both((each) => each.call('addAtlas', ATLAS, atlas, COLORS));
    const looks = (more: object): Part[][] => [
      [Sprite({ image: QUARTERS, ...more })],
      [Sprite({ image: ATLAS, frame: nameId('trimmed'), ...more })],
      [Sprite({ image: ATLAS, frame: nameId('turned'), ...more })],
      [Sprite({ image: ATLAS, ...more }), Animation({ time: 0.15 })],
    ];
    const rows = [{}, { flipX: true }, { flipY: true }, { anchorX: 0, anchorY: 1 }];
    const grid = (pose: object) =>
      worldOf(
        ...rows.flatMap((more, y) => looks(more).map((parts, x) => [at(12 + 24 * x, 12 + 26 * y, pose), ...parts])),
      );
    await expectAlike(grid({}), { exact: true });
    await expectAlike(grid({ rotation: 0.7, scaleX: 0.9, scaleY: -0.7 }));
    const magnified = [at(50, 50, { scaleX: 10, scaleY: 10 }), Sprite({ image: ATLAS, frame: nameId('green') })];
    await expectAlike(worldOf(magnified), { exact: true });
  });

  it('sets lines of text in loaded fonts and those of the system', async () => {
    await startCanvas();
    await both((each) => each.call('addFont', 9, '8 bit', blockFont()));
    await expectAlike(
      worldOf(
        [at(4, 4), Text({ value: 'AA\nA', font: '8 bit', size: 10, anchorX: 0, anchorY: 0, color: RED })],
        [at(96, 4), Text({ value: 'Hg\nH', bold: true, anchorX: 1, anchorY: 0, alpha: 0.6 })],
        [at(50, 70, { rotation: 0.4, scaleX: -2, scaleY: 2 }), Text({ value: 'AA', font: '8 bit', size: 8 })],
      ),
    );
  });

  it.each([
    { names: ['fontBoundingBoxAscent', 'fontBoundingBoxDescent'], value: undefined },
    { names: ['fontBoundingBoxDescent'], value: NaN },
    { names: ['width'], value: NaN },
  ] as const)('sets text about where it belongs when $names is $value', async ({ names, value }) => {
    await startCanvas();
    const inks = (text: string) =>
      both(async (each) => (await each.draw(worldOf([at(10, 50), Text({ value: text, size: 20, anchorX: 0 })]))).ink());
    const measured = await inks('Hg');
    onTestFinished(async () => void (await both((each) => each.call('spoilMetrics', []))));
    await both((each) => each.call('spoilMetrics', [...names], value));
    // Another string, since the first one's raster is kept.
    (await inks('Hg ')).forEach(({ area, top, left }, index) => {
      expect(area).toBeCloseTo(measured[index].area, 0);
      expect(left).toBe(measured[index].left);
      expect(Math.abs(top - measured[index].top)).toBeLessThanOrEqual(2);
    });
  });

  it('draws maps of each orientation, with flips, animation, parallax and objects', async () => {
    await startCanvas();
    const size = { tilewidth: 20, tileheight: 20 };
    const tilesets = [
      { firstgid: 1, name: 'whole', image: 's.png', ...size, columns: 1, tilecount: 1, transparentcolor: '#00ff00' },
      {
        ...{ firstgid: 2, name: 'parts', image: 's.png', tilewidth: 10, tileheight: 10, columns: 2, tilecount: 4 },
        tiles: [{ id: 0, animation: [0, 2].map((tileid) => ({ tileid, duration: 200 })) }],
      },
    ];
    const layers = [
      { type: 'imagelayer', name: 'sky', image: 's.png', repeatx: true, parallaxx: 0.5, opacity: 0.5 },
      {
        type: 'tilelayer',
        name: 'a',
        width: 3,
        height: 2,
        data: [1, 1 + H, 1 + D, 1 + D + V, 2, 5],
        tintcolor: '#ff80c0',
      },
      { type: 'objectgroup', name: 'b', objects: [{ id: 1, gid: 3, x: 40, y: 60, width: 20, height: 10 }] },
    ];
    const file = { type: 'map', width: 3, height: 2, ...size, tilesets, layers, backgroundcolor: '#123456' };
    const world = worldOf([at(0, 0), TileMap({ map: MAP, background: true })], [at(40, 30), Camera()]);
    world.tick = 2;
    for (const grid of [
      { orientation: 'orthogonal' },
      { orientation: 'isometric' },
      { orientation: 'staggered', staggeraxis: 'y', staggerindex: 'odd' },
      { orientation: 'hexagonal', staggeraxis: 'x', staggerindex: 'odd', hexsidelength: 4 },
    ]) {
      const map = await mapIn({ 'm.json': { ...file, ...grid }, 's.png': png(20, 20) });
      await both((each) => each.call('addMap', MAP, map, [COLORS]));
      // On a hexagonal map the diagonal flag turns a tile by 60°.
      await expectAlike(world, { exact: grid.orientation !== 'hexagonal' });
    }
  });

  it('leaves no seam between tiles at any zoom or angle', async () => {
    await startCanvas();
    const size = { width: 40, height: 40, tilewidth: 10, tileheight: 10 };
    const tilesets = [{ firstgid: 1, name: 's', image: 's.png', ...size, columns: 2, tilecount: 4 }];
    const layers = [{ type: 'tilelayer', name: 'a', ...size, data: new Array(1600).fill(4) }];
    const file = { type: 'map', orientation: 'orthogonal', ...size, tilesets, layers };
    await canvas.call('addMap', MAP, await mapIn({ 'm.json': file, 's.png': png(20, 20) }), [COLORS]);
    for (const rotation of [0.4, 0]) {
      const world = worldOf(
        [at(0, 0), TileMap({ map: MAP })],
        [at(200.37, 200.5, { rotation }), Camera({ zoom: 1.37 })],
      );
      expect((await canvas.draw(world)).ink().area).toBeGreaterThan(9995);
    }
  });

  it('flies the same particles', async () => {
    await startCanvas();
    const burst = { burst: 12, speed: 60, size: 12, gravityY: 40, color: 0xffcc66, endColor: RED, endAlpha: 0.8 };
    const world = worldOf(
      [at(30, 30), Emitter({ ...burst, blend: Blend.add })],
      [at(70, 60), Emitter({ ...burst, image: QUARTERS, spin: 3 })],
    );
    await both((each) => each.draw(world));
    world.tick = 4;
    await expectAlike(world);
  });

  it('clips each camera to its viewport, over the one behind, between two ticks', async () => {
    await startCanvas();
    const world = worldOf(
      [at(0, 0), Camera({ zoom: 2, viewportHeight: 0.8 }), square(BLUE, { width: 40 })],
      [
        at(300, 200, { rotation: 1 }),
        Camera({ viewportX: 0.5, viewportY: 0.1, viewportWidth: 0.4, viewportHeight: 0.4 }),
      ],
      [at(300, 200), Sprite({ image: QUARTERS }), Shape({ width: 90, height: 6, color: GREEN })],
      [at(0, 0), square(RED), OnScreen({ camera: 1 })],
      [at(50, 80), square(WHITE), OnScreen()],
    );
    add(world, 2, at(310, 190, { rotation: 1, scaleX: 2 }));
    await expectAlike(world, { ms: 50 });
  });

  it('keeps pixel art on the same whole pixels', async () => {
    await startCanvas({ view: { pixelArt: true } });
    await restart({ view: { pixelArt: true } });
    const world = worldOf(
      [at(0.4, 0.8), Camera({ zoom: 3 }), Sprite({ image: QUARTERS, anchorX: 0.525 })],
      [at(9.4, 14.3), Shape({ width: 3, height: 1 })],
    );
    await expectAlike(world, { exact: true });
  });

  it('tints an image once, keeps a bounded number of tints, and frees them with the image', async () => {
    await startCanvas();
    await canvas.call('addImage', GLASS, ['#fff'], 1024);
    const { bitmaps: before } = await canvas.call('state');
    const kept = async () => canvas.call('state').then(({ bitmaps, closed }) => [bitmaps - before, closed]);
    const tinted = (count: number) =>
      worldOf(...Array.from({ length: count }, (_, tint) => [at(50, 50), Sprite({ image: GLASS, tint })]));
    await canvas.draw(tinted(2));
    await canvas.draw(tinted(2));
    expect(await kept()).toEqual([2, 0]);
    expect((await canvas.draw(tinted(18))).at(50, 50)).toBe(17);
    expect(await kept()).toEqual([18, 2]);
    await canvas.call('removeAsset', GLASS);
    expect(await kept()).toEqual([18, 18]);
  });

  it("warns once that the game's module for Pixi is left out, and draws the rest", async () => {
    const warnings: string[] = [];
    const hear = (message: { text(): string }) => void warnings.push(message.text());
    page.on('console', hear);
    onTestFinished(() => void page.off('console', hear));
    await startCanvas({ extend: true });
    expect((await canvas.draw(worldOf([at(50, 50), square(RED)]))).ink().area).toBe(400);
    expect(warnings).toEqual([expect.stringMatching(/module is left out.*no WebGL 2.*\nTurn on/)]);
  });
});
