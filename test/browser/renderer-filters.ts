import { describe, expect, it } from 'vitest';
import { Camera, Emitter, LayerRange, OnScreen, Sprite, Text, TileMap, type Part } from '../../src/index.ts';
import { Line, NineSlice, Polygon, RepeatingSprite } from '../../src/index.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { mapIn, png } from '../src/formats/fixtures.ts';
import { halves, useDrawnEffects } from './renderer-drawn.ts';
import { BLUE, GREEN, PLAIN, RED, WHITE, draw, restart, rig, square } from './renderer-page.ts';
import { Block, Frosted, Hole, Invert, Outline } from './sites/renderer/drawn-components.ts';

const [CYAN, YELLOW] = [WHITE - RED, WHITE - BLUE];

describe("a component's filter", () => {
  useDrawnEffects();

  it.each<[string, Part]>([
    ['shape', square(RED)],
    ['sprite', Sprite({ image: PLAIN, tint: RED })],
    ['text', Text({ value: 'I', bold: true, size: 90, color: RED })],
    ['line', Line({ fromY: -10, toX: 0, toY: 10, width: 10, color: RED })],
    [
      'polygon',
      Polygon({
        points: [
          { x: -10, y: 10 },
          { x: 0, y: -10 },
          { x: 10, y: 10 },
        ],
        color: RED,
      }),
    ],
    ['nine-slice', NineSlice({ image: PLAIN, width: 20, height: 20, tint: RED })],
    ['repeating sprite', RepeatingSprite({ image: PLAIN, width: 20, height: 20, scrollX: 47, tint: RED })],
    ['display object', Block()],
    ['emitter', Emitter({ burst: 1, speed: 0, size: 20, life: 100, color: RED, endAlpha: 1 })],
  ])('applies to its own %s alone', async (_, look) => {
    const world = worldOf([at(20, 50), look], [at(50, 50), look, Invert()], [at(80, 50), look]);
    world.tick = 1;
    const picture = await rig.draw(world);
    expect([20, 50, 80].map((x) => picture.at(x, 50))).toEqual([RED, CYAN, RED]);
    expect(picture.at(35, 50)).toBe(0);
  });

  it('applies to a map', async () => {
    const size = { width: 1, height: 1, tilewidth: 20, tileheight: 20 };
    const tilesets = [{ firstgid: 1, name: 's', ...size, image: 's.png', imagewidth: 20, imageheight: 20 }];
    const layers = [{ type: 'tilelayer', name: 'a', ...size, data: [1] }];
    const file = { type: 'map', orientation: 'orthogonal', ...size, tilesets, layers };
    await rig.call('addMap', 7, await mapIn({ 'm.json': file, 's.png': png(20, 20) }), [['#f00']]);
    const picture = await draw([at(0, 0), TileMap({ map: 7 })], [at(50, 0), TileMap({ map: 7 }), Invert()]);
    expect([picture.at(10, 10), picture.at(60, 10), picture.at(80, 10)]).toEqual([RED, CYAN, 0]);
  });

  it('finds its entity among few or many, and follows its fields', async () => {
    const others = Array.from({ length: 40 }, () => [at(0, 0)]);
    const world = worldOf([at(20, 50), square(RED)], ...others, [at(50, 50), square(RED), Invert()]);
    const colors = (picture: Awaited<ReturnType<typeof draw>>) => [picture.at(20, 50), picture.at(50, 50)];
    expect(colors(await rig.draw(world))).toEqual([RED, CYAN]);
    add(world, 41, Invert({ on: false }));
    expect(colors(await rig.draw(world))).toEqual([RED, RED]);
    add(world, 41, Invert({ resolution: 0.5 }));
    const coarse = await rig.draw(world);
    expect([37, 43, 57, 63].map((x) => coarse.at(x, 50))).toEqual([0, CYAN, CYAN, 0]);
  });

  it('takes one of pixi-filters, which reaches beyond the look, at any pixel ratio and after another', async () => {
    const picture = await draw([at(50, 50), square(RED), Outline({ thickness: 4 }), Invert()]);
    expect([34, 37, 41].map((x) => picture.at(x, 50))).toEqual([0, GREEN, CYAN]);
    await rig.call('resize', 2);
    const large = await rig.frame(16);
    expect([68, 74, 82].map((x) => large.at(x, 100))).toEqual([0, GREEN, CYAN]);
  });

  it('applies to a range of layers of the world or of the screen, with the background if it has no start', async () => {
    const row = (y: number, ...more: Part[]) =>
      [0, 1, 2].map((layer) => [at(20 + 30 * layer, y), square(RED, { layer }), ...more]);
    const probe = async (...ranges: Part[][]) => {
      const picture = await draw(...row(20), ...row(70, OnScreen()), ...ranges.map((range) => [...range, Invert()]));
      return [20, 70].map((y) => [20, 50, 80].map((x) => picture.at(x, y))).concat([[picture.at(0, 0)]]);
    };
    const plain = [RED, RED, RED];
    expect(await probe([LayerRange({ from: 1, to: 1 })])).toEqual([[RED, CYAN, RED], plain, [0]]);
    expect(await probe([LayerRange({ from: 1 }), OnScreen()])).toEqual([plain, [RED, CYAN, CYAN], [0]]);
    expect(await probe([LayerRange({ to: 1 })])).toEqual([[CYAN, CYAN, RED], plain, [WHITE]]);
    const crossing = [0, 1].map((from) => [LayerRange({ from, to: from + 1 })]);
    expect(await probe(...crossing)).toEqual([[CYAN, RED, CYAN], plain, [0]]);
  });

  it("applies to one camera's viewport, around an entity's own", async () => {
    const [left, right] = halves();
    const picture = await draw(
      left,
      [...right, Invert()],
      [at(0, -20), square(RED), Outline({ color: BLUE })],
      [at(0, 20), square(BLUE)],
      [at(50, 95), square(RED), OnScreen()],
    );
    const half = (x: number) => [30, 19, 70, 2].map((y) => picture.at(x, y));
    expect(half(25)).toEqual([RED, BLUE, BLUE, 0]);
    expect(half(75)).toEqual([CYAN, YELLOW, YELLOW, WHITE]);
    expect(picture.at(55, 95)).toBe(RED);
    await rig.call('loseAndRestore');
    expect((await rig.frame(16)).at(75, 30)).toBe(CYAN);
  });

  it('can read what lies behind it', async () => {
    const pane = [at(50, 50), square(0, { alpha: 0.1, layer: 1 }), Frosted()];
    const picture = await draw([at(25, 50), square(RED, { width: 50, height: 100 })], pane);
    expect(picture.at(51, 20)).toBe(0);
    expect(picture.at(51, 50) >> 16).toBeGreaterThan(20);
  });

  it('keeps a sprite of pixel art on its pixels', async () => {
    await rig.call('destroy');
    await restart({ extend: 'drawn', view: { pixelArt: true }, pixelRatio: 1.5 });
    const sprite = (tint: number, ...more: Part[]) => [at(40.3, 50.6), Sprite({ image: PLAIN, tint }), ...more];
    const camera = [at(47.2, 41.1), Camera()];
    expect((await draw(sprite(CYAN, Invert()), camera)).ink()).toEqual((await draw(sprite(RED), camera)).ink());
  });
});

describe("a component's mask", () => {
  useDrawnEffects();

  it("cuts the entity's looks, or a range of layers, to a shape that moves with it", async () => {
    const own = await draw(
      [at(30, 30), Sprite({ image: PLAIN }), Block({ layer: 2 }), Hole()],
      [at(70, 70), square(RED, { layer: 1 })],
    );
    expect(own.ink()).toMatchObject({ left: 25, top: 25, area: 500 });
    const floor = [at(50, 50), square(CYAN, { width: 100, height: 100 })];
    const spot = (x: number) => [at(x, 20), LayerRange({ from: 0 }), Hole({ size: 20 }), Invert()];
    expect((await draw(floor, spot(70))).ink()).toMatchObject({ left: 60, top: 10, area: 400 });
    expect((await draw(floor, spot(700))).ink().area).toBe(0);
  });
});
