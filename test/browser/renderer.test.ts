import { describe, expect, it } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { Blend } from '../../src/features/drawing/blend.ts';
import { OnScreen } from '../../src/features/drawing/on-screen.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { Text } from '../../src/features/text/text.ts';
import { at, worldOf } from '../src/features/bare-world.ts';
import {
  BLUE,
  GREEN,
  PLAIN,
  QUARTERS,
  QUARTER_TURN,
  RED,
  WHITE,
  draw,
  ink,
  midway,
  near,
  page,
  rig,
  square,
  state,
} from './renderer-page.ts';
import { drive } from './sites/renderer/driver.ts';
import './renderer-cameras.ts';
import './renderer-canvas.ts';
import './renderer-drawn.ts';
import './renderer-effects.ts';
import './renderer-fades.ts';
import './renderer-filters.ts';
import './renderer-lights.ts';
import './renderer-pixel-art.ts';
import './renderer-sheets.ts';
import './renderer-still.ts';

describe('shapes', () => {
  it('fills exactly the pixels of a rectangle, at any pixel ratio', async () => {
    const parts = [at(30, 40), Shape({ width: 20, height: 10 })];
    expect(await ink(...parts)).toEqual({ left: 20, top: 35, right: 40, bottom: 45, area: 200, soft: 0 });
    await rig.call('resize', 2);
    const picture = await rig.frame(16);
    expect(picture.width).toBe(200);
    expect(picture.ink()).toEqual({ left: 40, top: 70, right: 80, bottom: 90, area: 800, soft: 0 });
  });

  it.each([
    ['circle', { radius: 30 }, Math.PI * 900],
    ['ring', { radius: 30, outline: 4 }, Math.PI * (900 - 676)],
    ['triangle', { radius: 40, sides: 3 }, 1.299 * 1600],
    ['hollow hexagon', { radius: 40, sides: 6, outline: 5 }, 3.464 * (34.64 * 34.64 - 29.64 * 29.64)],
    ['frame', { width: 40, height: 20, outline: 2 }, 800 - 36 * 16],
    ['hairline', { width: 80, height: 0.25 }, 20],
  ])('covers the area of a turned %s, with smooth edges', async (_, shape, area) => {
    const found = await ink(at(50, 50, { rotation: 0.3 }), Shape(shape));
    expect(found.area).toEqual(near(area, 0.03));
    expect(found.soft).toBeGreaterThan(40);
  });

  it('points a polygon right, and left once it is flipped', async () => {
    const triangle = Shape({ radius: 40, sides: 3 });
    expect((await ink(at(50, 50), triangle)).left).toBe(30);
    expect((await ink(at(50, 50, { scaleX: -1 }), triangle)).right).toBe(70);
  });

  it('keeps a magnified edge one pixel wide', async () => {
    const picture = await draw([at(-950, 50, { scaleX: 1000, scaleY: 1000 }), Shape({ radius: 1 })]);
    expect([picture.at(48, 50), picture.at(51, 50)]).toEqual([WHITE, 0]);
  });
});

describe('sprites', () => {
  const corners = async (transform: Part, sprite = {}) => {
    const picture = await draw([transform, Sprite({ image: QUARTERS, ...sprite })]);
    return [picture.at(45, 45), picture.at(55, 45), picture.at(45, 55), picture.at(55, 55)];
  };

  it('centres, turns clockwise, flips and tints', async () => {
    expect(await corners(at(50, 50))).toEqual([RED, GREEN, BLUE, WHITE]);
    expect(await corners(at(50, 50, { rotation: QUARTER_TURN }))).toEqual([BLUE, RED, WHITE, GREEN]);
    expect(await corners(at(50, 50, { scaleX: -1 }))).toEqual([GREEN, RED, WHITE, BLUE]);
    expect(await corners(at(50, 50), { tint: RED })).toEqual([RED, 0, 0, RED]);
  });

  it('turns and flips about the anchor', async () => {
    const corner = { anchorX: 0, anchorY: 0 };
    expect(await corners(at(50, 50), corner)).toEqual([0, 0, 0, RED]);
    expect(await corners(at(50, 50, { rotation: QUARTER_TURN }), corner)).toEqual([0, 0, RED, 0]);
    expect(await corners(at(50, 50, { scaleY: -1 }), corner)).toEqual([0, RED, 0, 0]);
  });

  it('keeps many images apart in few draw calls, across pages of quads', async () => {
    for (let id = 10; id < 50; id++) await rig.call('addImage', id, [`rgb(${id} 0 0)`]);
    const small = { scaleX: 0.05, scaleY: 0.05 };
    const imageOf = (index: number) => 10 + (index < 40 ? index : index % 7);
    const dots = Array.from({ length: 9000 }, (_, index) => index);
    const hidden = Array.from({ length: 5000 }, () => [at(50, 50), Shape({ radius: 0.1, color: 0 })]);
    const picture = await draw(
      ...hidden,
      ...dots.map((i) => [at((i % 100) + 0.5, Math.floor(i / 100) + 0.5, small), Sprite({ image: imageOf(i) })]),
    );
    expect(dots.map((i) => picture.at(i % 100, Math.floor(i / 100)) >> 16)).toEqual(dots.map(imageOf));
    expect((await state()).draws).toBeLessThan(8);
  });

  it('reports an unknown image once, and draws the rest', async () => {
    const entities = [
      [at(9, 9), Sprite({ image: 77 })],
      [at(9, 9), Sprite()],
      [at(50, 50), Sprite({ image: PLAIN })],
    ];
    await draw(...entities);
    expect((await draw(...entities)).ink().area).toBe(400);
    expect((await state()).failures).toEqual([expect.stringMatching(/^GameError: .*image 77.*`assets`/)]);
  });
});

describe('the picture', () => {
  it('puts the screen over the world, then goes by layer, look and entity', async () => {
    const top = async (...looks: Part[][]) => (await draw(...looks.map((parts) => [at(50, 50), ...parts]))).at(50, 50);
    const sprite = Sprite({ image: PLAIN, tint: BLUE });
    expect(await top([square(RED)], [square(GREEN)])).toBe(GREEN);
    expect(await top([sprite], [square(GREEN)])).toBe(BLUE);
    expect(await top([Text({ value: 'I', bold: true, size: 80, color: RED })], [sprite])).toBe(RED);
    expect(await top([square(GREEN, { layer: 1 })], [sprite])).toBe(GREEN);
    expect(await top([square(RED, { layer: -5 }), OnScreen()], [square(GREEN, { layer: 5 })])).toBe(RED);
  });

  it('blends by alpha, or adds light', async () => {
    await rig.call('addImage', 3, ['rgb(0 0 255 / 0.2)']);
    const over = async (look: Part) => (await draw([at(50, 50), square(RED)], [at(50, 50), look])).at(50, 50);
    expect(await over(square(BLUE, { alpha: 0.2 }))).toBe(0xcc0033);
    expect(await over(Sprite({ image: 3 }))).toBe(0xcc0033);
    expect(await over(square(BLUE, { alpha: 7 }))).toBe(BLUE);
    expect(await over(square(BLUE, { alpha: 0.2, blend: Blend.add }))).toBe(0xff0033);
    expect(await over(Sprite({ image: PLAIN, tint: GREEN, blend: Blend.add }))).toBe(0xffff00);
  });

  it('centres on the camera, zooms and turns with it, and leaves OnScreen alone', async () => {
    const through = (rotation: number) =>
      draw([at(500, 300, { rotation }), Camera({ zoom: 2 })], [at(510, 300), Shape({ width: 10, height: 4 })]);
    expect((await through(0)).ink()).toMatchObject({ left: 60, top: 46, right: 80, bottom: 54 });
    expect((await through(QUARTER_TURN)).ink()).toMatchObject({ left: 46, top: 20, right: 54, bottom: 40 });
    const picture = await draw([at(9, 9, { rotation: 1 }), Camera({ zoom: 3 })], [at(10, 10), square(RED), OnScreen()]);
    expect(picture.ink()).toEqual({ left: 0, top: 0, right: 20, bottom: 20, area: 400, soft: 0 });
  });

  it('culls what is off screen or not finite, and keeps what reaches in', async () => {
    const unseen = [
      at(-50, 50),
      at(50, 150),
      at(NaN, 0),
      at(0, Infinity),
      at(9, 9, { rotation: NaN }),
      at(9, 9, { scaleX: Infinity }),
    ];
    const picture = await draw(
      ...unseen.map((transform) => [transform, square(RED), Sprite({ image: PLAIN }), Text({ value: 'a' })]),
      [at(50, -40, { rotation: QUARTER_TURN }), Shape({ width: 100, height: 10 })],
    );
    expect(picture.ink().area).toEqual(near(100, 0.01));
    expect(await state()).toMatchObject({ quads: 1, rasters: 0 });
  });
});

describe('text', () => {
  it('stacks lines from its anchor', async () => {
    const text = (value: string, anchor: number) => Text({ value, size: 20, anchorX: anchor, anchorY: anchor });
    const one = await ink(at(50, 50), text('HH', 0));
    const two = await ink(at(50, 50), text('HH\nH', 0));
    expect(Math.min(one.left, one.top)).toBeGreaterThanOrEqual(50);
    expect(two).toMatchObject({ left: one.left, top: one.top, right: one.right, bottom: one.bottom + 24 });
    const { right, bottom } = await ink(at(50, 50), text('HH\nH', 1));
    expect(Math.max(right, bottom)).toBeLessThanOrEqual(50);
  });

  it('is as sharp when zoomed or at a higher pixel ratio as at a larger size', async () => {
    const { area, soft } = await ink(at(50.3, 50.3), Text({ value: 'Hg', size: 40 }));
    const small = [at(50, 50), Text({ value: 'Hg', size: 10 })];
    const sharp = { area: expect.closeTo(area, 0), soft };
    expect((await draw(small, [at(50, 50), Camera({ zoom: 4 })])).ink()).toMatchObject(sharp);
    await rig.call('resize', 4);
    expect((await draw(small)).ink()).toMatchObject(sharp);
  });

  it('is rasterised only when it changes, and freed when it is gone', async () => {
    await draw([at(50, 50), square(RED)]);
    const { textures } = await state();
    await ink(at(50, 50), Text({ value: 'a' }));
    await ink(at(40, 40, { rotation: 1 }), Text({ value: 'a', color: RED, alpha: 0.5 }));
    expect(await state()).toMatchObject({ rasters: 1, textures: textures + 1 });
    expect((await ink(at(50, 50), Text({ value: 'b' }))).area).toBeGreaterThan(0);
    expect(await state()).toMatchObject({ rasters: 2, textures: textures + 1 });
    await draw();
    expect((await state()).textures).toBe(textures);
  });

  it('draws text that is larger than any texture', async () => {
    expect((await draw([at(50, 50), Text({ value: 'I', bold: true, size: 1e6 })])).at(50, 50)).toBe(WHITE);
  });
});

describe('playback', () => {
  it('draws position, scale and the camera between two ticks', async () => {
    const moved = await midway([[at(20, 50), square(RED)]], [at(60, 50, { scaleY: 3 })]);
    expect(moved).toMatchObject({ left: 30, right: 50, top: 30, bottom: 70 });
    const panned = await midway(
      [
        [at(0, 0), Camera()],
        [at(0, 0), square(RED)],
      ],
      [at(20, 0), Camera({ zoom: 3 })],
    );
    expect(panned).toMatchObject({ left: 10, right: 50, top: 30, bottom: 70 });
  });

  it('turns the shortest way', async () => {
    const hand = Sprite({ image: PLAIN, anchorX: 0 });
    const turned = await midway([[at(50, 50, { rotation: 3 }), hand]], [at(50, 50, { rotation: -3 })]);
    expect(turned).toMatchObject({ left: 30, right: 50 });
  });

  it('rests at the final values, and releases each list that it replaces', async () => {
    await rig.show(worldOf());
    await midway([[at(20, 50), square(RED)]], [at(60, 50)]);
    await rig.call('watchDrawn');
    await rig.frame(49);
    expect(await state()).toMatchObject({ released: 1, drawn: false, requests: 1 });
    expect((await rig.frame(1)).ink().left).toBe(50);
    expect(await state()).toMatchObject({ released: 1, drawn: true, requests: 0 });
  });

  it('does not keep drawn() waiting in a game that goes on', async () => {
    await rig.show(worldOf());
    await rig.call('watchDrawn');
    expect((await midway([[at(20, 50), square(RED)]], [at(60, 50)])).left).toBe(50);
    expect((await state()).drawn).toBe(true);
  });
});

describe('the renderer', () => {
  const everything = () =>
    worldOf([at(20, 20), square(RED)], [at(50, 50), Sprite({ image: PLAIN })], [at(80, 80), Text({ value: 'a' })]);

  it('runs where eval is forbidden', async () => {
    expect(await rig.call('canEval')).toBe(false);
  });

  it('draws everything again after a lost context', async () => {
    const before = (await rig.draw(everything())).ink();
    await rig.call('loseAndRestore');
    expect((await rig.frame(16)).ink()).toEqual(before);
  });

  it('leaves no frame request, context or waiting promise when destroyed', async () => {
    await rig.show(everything());
    await rig.frame(10);
    await rig.call('watchDrawn');
    await rig.call('destroy');
    expect(await state()).toMatchObject({ requests: 0, lost: true, drawn: true });
  });

  it.each(['worker', 'page'] as const)('starts twice in the %s, and finishes on the real clock', async (thread) => {
    const other = drive(page, thread);
    await rig.call('destroy');
    await other.call('start', { manual: false });
    await other.show(worldOf([at(20, 20), square(RED)]));
    await other.call('drawn');
    expect((await other.call('state')).quads).toBeGreaterThan(0);
    await other.call('destroy');
    await other.call('start', { background: 0x102030 });
    const picture = await other.draw(worldOf([at(20, 20), square(RED)]));
    expect([picture.at(20, 20), picture.at(80, 80)]).toEqual([RED, 0x102030]);
    await other.call('destroy');
  });

  it('reports an image that is too large for the device, and draws the rest', async () => {
    await rig.call('addStrip', 3, 16_385);
    expect((await draw([at(9, 9), Sprite({ image: 3 })], [at(50, 50), square(RED)])).ink().area).toBe(400);
    expect((await state()).failures).toEqual([expect.stringMatching(/is 16385 by 1 pixels.*\nScale it down/)]);
  });
});
