import { describe, expect, it } from 'vitest';
import { Camera } from '../../src/features/cameras/camera.ts';
import { worldToScreen } from '../../src/features/cameras/screen-points.ts';
import { viewportsOf } from '../../src/features/cameras/viewports.ts';
import { OnScreen } from '../../src/features/drawing/on-screen.ts';
import { Teleport } from '../../src/features/drawing/teleport.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import {
  BLUE,
  GREEN,
  PLAIN,
  QUARTERS,
  RED,
  WHITE,
  draw,
  midway,
  restart,
  rig,
  square,
  state,
} from './renderer-page.ts';

describe('cameras', () => {
  const quarter = (index: number) => ({
    viewportX: (index % 2) / 2,
    viewportY: (index >> 1) / 2,
    viewportWidth: 0.5,
    viewportHeight: 0.5,
  });

  it('split the screen, each culling for itself and keeping its own OnScreen', async () => {
    const colors = [RED, GREEN, BLUE, WHITE];
    const world = worldOf(
      ...colors.map((_, index) => [at(index * 1000, 0), Camera({ ...quarter(index), zoom: 9 })]),
      ...colors.map((tint, index) => [at(index * 1000, 0), Sprite({ image: PLAIN, tint })]),
      [at(0, 0), square(0x808080), OnScreen({ camera: 3 })],
    );
    const picture = await rig.draw(world);
    expect([picture.at(49, 49), picture.at(50, 49), picture.at(49, 50), picture.at(60, 60)]).toEqual(colors);
    expect([picture.at(50, 50), (await state()).quads]).toEqual([0x808080, 5]);
    world.despawn(3);
    expect((await rig.draw(world)).at(50, 50)).toBe(0);
  });

  it('draw a point where worldToScreen says, over the viewport behind', async () => {
    const pose = { x: 300, y: 200, rotation: 1 };
    const fields = { ...quarter(1), zoom: 2 };
    const picture = await draw(
      [at(0, 0), Camera({ zoom: 9 }), square(BLUE)],
      [at(300, 200, pose), Camera(fields)],
      [at(308, 203), Shape({ radius: 1, color: RED })],
    );
    const [viewport] = viewportsOf([{ ...pose, ...fields }], { width: 100, height: 100 });
    const { x, y } = worldToScreen(viewport, { x: 308, y: 203 });
    expect([picture.at(x | 0, y | 0), picture.at(51, 1), picture.at(49, 1)]).toEqual([RED, 0, BLUE]);
  });

  it('shake the world, within the stated pixels', async () => {
    const { left } = (await draw([at(0, 0), Camera({ shake: 5 }), square(RED)])).ink();
    expect([left !== 40, Math.abs(left - 40) <= 5]).toEqual([true, true]);
  });

  it('cut at a teleport, marked or long', async () => {
    for (const look of [square(RED), Sprite({ image: PLAIN })]) {
      expect((await midway([[at(20, 50), look]], [at(60, 50), Teleport({ tick: 0 })])).left).toBe(50);
      expect((await midway([[at(-500, 50), look]], [at(60, 50)])).left).toBe(50);
    }
    expect(
      (
        await midway(
          [
            [at(900, 0), Camera()],
            [at(0, 0), square(RED)],
          ],
          [at(0, 0)],
        )
      ).left,
    ).toBe(40);
  });

  it('keep pixel art crisp, and what they follow still', async () => {
    await restart({ view: { pixelArt: true } });
    const world = worldOf(
      [at(0, 0), Camera({ zoom: 3 }), Sprite({ image: QUARTERS, anchorX: 0.525 })],
      [at(9.4, 14.3), Shape({ width: 2, height: 2 })],
    );
    const lefts = new Set<number>();
    for (const x of [0.1, 0.5, 0.8]) {
      add(world, 0, at(x, x));
      const { soft, left } = (await rig.draw(world)).ink();
      expect(soft).toBe(0);
      lefts.add(left);
    }
    expect(lefts.size).toBe(1);
  });
});
