import { describe, expect, it } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import type { World } from '../../src/core/world/world.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { Blend } from '../../src/features/drawing/blend.ts';
import { Emitter } from '../../src/features/particles/emitter.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { Text } from '../../src/features/text/text.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { BLUE, GREEN, PLAIN, RED, WHITE, draw, ink, restart, rig, square, state } from './renderer-page.ts';
import { blockFont } from './sites/renderer/block-font.ts';

const drawAt = (world: World, tick: number) => ((world.tick = tick), rig.draw(world));

describe('effects', () => {
  it('multiplies and screens, and goes back to covering', async () => {
    const over = async (...looks: Part[]) =>
      (await draw(...[square(0x808000), ...looks].map((look) => [at(50, 50), look]))).at(50, 50);
    const multiply = Sprite({ image: PLAIN, tint: 0xff0080, blend: Blend.multiply });
    expect(await over(multiply)).toBe(0x800000);
    expect(await over(square(0x800080, { blend: Blend.screen }))).toBe(0xc08080);
    expect(await over(square(0x400000, { blend: Blend.add }))).toBe(0xc08000);
    expect(await over(multiply, Sprite({ image: PLAIN, tint: BLUE }))).toBe(BLUE);
  });

  it('sorts by y as sprites move', async () => {
    const world = worldOf(
      ...[RED, BLUE].map((tint, y) => [at(50, 50 - y), Sprite({ image: PLAIN, tint, ySort: true })]),
    );
    expect((await rig.draw(world)).at(50, 50)).toBe(RED);
    add(world, 1, at(50, 52));
    expect((await rig.draw(world)).at(50, 50)).toBe(BLUE);
  });

  it('writes with a font once it is loaded, until it is removed', async () => {
    const text = [at(50, 50), Text({ value: 'A', font: '8 bit', size: 20 })];
    const plain = await ink(...text);
    await rig.call('addFont', 9, '8 bit', blockFont());
    expect((await rig.frame(1)).ink().area).toBeCloseTo(400, -1);
    await rig.call('removeAsset', 9);
    expect((await rig.frame(1)).ink()).toEqual(plain);
    await expect(rig.call('addFont', 9, 'Junk', new Uint8Array(9))).rejects.toThrow(/"Junk" cannot be read/);
  });

  it('flies a burst on the clock of the game, and beyond its emitter', async () => {
    const fields = {
      burst: 1,
      spread: 0,
      variety: 0,
      gravityY: 200,
      size: 10,
      color: RED,
      endColor: BLUE,
      endAlpha: 1,
    };
    const world = worldOf([at(10, 10), Emitter(fields)]);
    await drawAt(world, 0);
    world.despawn(0);
    expect((await drawAt(world, 5)).at(60, 35)).toBe(0x800080);
    expect((await drawAt(world, 5)).at(60, 35)).toBe(0x800080);
    expect((await drawAt(world, 11)).ink().area).toBe(0);
  });

  it('emits at a rate whatever lists are dropped, and repeats no burst after a rewind', async () => {
    const fields = { rate: 25, speed: 0, variety: 0, image: PLAIN };
    const world = worldOf([at(50, 50), Emitter(fields)]);
    const countAt = async (tick: number) => (await drawAt(world, tick), (await state()).quads);
    expect([await countAt(1), await countAt(6)]).toEqual([2, 15]);
    add(world, 0, Emitter({ ...fields, burst: 100 }));
    expect([await countAt(8), await countAt(3)]).toEqual([120, 2]);
  });

  it("draws the game's own objects through each camera, filters the picture, and reports its error once", async () => {
    await restart({ extend: true, pixelRatio: 2 });
    const halves = [0, 0.5].map((viewportY) => [at(0, 0), Camera({ viewportY, viewportHeight: 0.5 })]);
    const world = worldOf(...halves, [at(0, 0), square(RED)], [at(0, 25), square(WHITE, { height: 10 })]);
    const probe = (picture: Awaited<ReturnType<typeof draw>>) =>
      [
        [2, 2],
        [100, 50],
        [110, 50],
        [125, 150],
        [100, 95],
        [100, 105],
      ].map(([x, y]) => picture.at(x, y));
    const plain = [WHITE, BLUE, RED, GREEN, WHITE, 0];
    const inverted = plain.map((color) => WHITE - color);
    expect(probe(await drawAt(world, 0))).toEqual(plain);
    expect(probe(await drawAt(world, 1))).toEqual(inverted);
    await rig.call('loseAndRestore');
    expect(probe(await rig.frame(1))).toEqual(inverted);
    await drawAt(world, 2);
    expect(probe(await drawAt(world, 2))).toEqual(plain);
    expect((await state()).failures).toEqual(['Error: out of glitter']);
  });
});
