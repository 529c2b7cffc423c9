import { describe, expect, it } from 'vitest';
import { Camera, Fade, Flash, OnScreen, UnderOverlay, type Part } from '../../src/index.ts';
import { at, stepperOf, worldOf } from '../src/features/bare-world.ts';
import { halves } from './renderer-drawn.ts';
import { BLUE, GREEN, RED, WHITE, draw, restart, rig, square, state } from './renderer-page.ts';

describe.each([
  ['Pixi', {}],
  ['Pixi with a module', { extend: 'drawn' }],
  ['Canvas 2D', { webgl: false }],
] as const)('a fade in %s', (_, options) => {
  const start = () => rig.call('destroy').then(() => restart(options));
  const full = (rest = {}) => Fade({ color: BLUE, progress: 1, ...rest });

  it('covers the view, the layers under its own, or one camera', async () => {
    await start();
    const things = [
      [at(0, 0), square(RED, { layer: 9 })],
      [at(50, 90), square(GREEN), OnScreen()],
    ];
    const alone = async (...parts: Part[]) => {
      const picture = await draw(...things, parts);
      return [picture.at(5, 5), picture.at(99, 99), picture.at(50, 90)];
    };
    expect(await alone(full())).toEqual([BLUE, BLUE, BLUE]);
    expect(await alone(full({ layer: 0 }))).toEqual([BLUE, BLUE, GREEN]);
    expect(await alone(full(), UnderOverlay())).toEqual([BLUE, BLUE, GREEN]);
    expect(await alone(Flash())).toEqual([WHITE, WHITE, WHITE]);
    expect(await alone(Flash(), full())).toEqual([BLUE, BLUE, BLUE]);
    expect(await alone(Fade())).toEqual([RED, 0, GREEN]);

    const [left, right] = halves();
    const split = await draw(left, [...right, full()], ...things, [at(0, 0), square(RED), OnScreen({ camera: 1 })]);
    const points = [split.at(25, 50), split.at(49, 0), split.at(50, 0), split.at(75, 50), split.at(55, 90)];
    expect(points).toEqual([RED, 0, BLUE, BLUE, GREEN]);
  });

  it('is interpolated, and is drawn in a picture that is otherwise still, until it ends', async () => {
    await start();
    const world = worldOf([at(0, 0), Camera(), Fade({ color: RED, seconds: 0.5 })]);
    const advance = stepperOf(world, 'advance', 10);
    const reds: number[] = [];
    for (; world.tick < 9; world.tick++) {
      advance();
      await rig.show(world, 100);
      world.swap();
      reds.push((await rig.frame(50)).at(50, 50) >> 16, (await rig.frame(50)).at(50, 50) >> 16);
    }
    // A canvas that is not drawn again has nothing to read back.
    const expected = Array.from({ length: 10 }, (_, half) => expect.closeTo(25.5 * (half + 1), -0.5));
    expect(reds.slice(0, 10)).toEqual(expected);
    if (!('extend' in options)) expect((await state()).draws).toBe(0);
  });
});
