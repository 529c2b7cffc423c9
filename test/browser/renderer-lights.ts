import { describe, expect, it } from 'vitest';
import { registry } from '../../src/core/definitions/registry.ts';
import { viewOf } from '../../src/core/definitions/view.ts';
import { StepRunner } from '../../src/core/feature-api/step-runner.ts';
import type { World } from '../../src/core/world/world.ts';
import { Camera, Collider, ExtraColliders, OnScreen, PolygonCollider, type Part } from '../../src/index.ts';
import { Light, Lighting, lights } from '../../tools/lights/index.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { halves, useDrawnEffects } from './renderer-drawn.ts';
import { BLUE, RED, WHITE, restart, rig, square, state } from './renderer-page.ts';
import type { Picture } from './sites/renderer/driver.ts';

const view = viewOf({ width: 100, height: 100 });
const floor = [at(0, 0), square(WHITE, { width: 2000, height: 2000 })];
const rock = (rest: Parameters<typeof Collider>[0]) => Collider({ solid: true, static: true, ...rest });
const lamp = (rest = {}) => Light({ radius: 200, falloff: 0, softness: 0, ...rest });
const dark = (rest = {}) => [Lighting({ ambient: 0, grain: 1, ...rest })];
const all = (picture: Picture) => Array.from({ length: 10_000 }, (_, n) => picture.at(n % 100, Math.floor(n / 100)));

function findWalls(world: World): World {
  new StepRunner(world, { registry, features: [lights], actors: [], tickRate: 10, view }).run('finish');
  return world;
}

const lit = (...entities: Part[][]) => rig.draw(findWalls(worldOf(...entities, floor)));

describe('lights', () => {
  useDrawnEffects();

  it('add their colours to the ambient by distance, and leave higher layers and the screen alone', async () => {
    const picture = await lit(
      dark({ ambient: 0x002000, layer: 5 }),
      [at(20.5, 50.5), Light({ radius: 40, color: RED, intensity: 0.8 })],
      [at(0.5, 0.5), Light({ radius: 40, color: BLUE, falloff: 1, offsetX: 60, offsetY: 50 })],
      [at(10, 90), square(WHITE, { layer: 6 })],
      [at(90, 90), square(WHITE), OnScreen()],
    );
    const share = (distance: number) => Math.max(0, 1 - (distance / 40) ** 2);
    for (let x = 0; x < 100; x += 3) {
      const channels = [16, 8, 0].map((shift) => (picture.at(x, 50) >> shift) & 255);
      const expected = [204 * share(x - 20) ** 2, 0x20, 255 * share(x - 60)];
      expect(channels).toEqual(expected.map((value) => expect.closeTo(value, -0.5)));
    }
    expect([picture.at(10, 90), picture.at(90, 90), picture.at(50, 98)]).toEqual([WHITE, WHITE, 0x002000]);
  });

  it('are stopped by solid boxes, circles, polygons and extra colliders of their layers', async () => {
    const points = [
      { x: -8, y: 0 },
      { x: 8, y: -6 },
      { x: 8, y: 6 },
    ];
    const around = (shadows: number) =>
      lit(
        dark(),
        [at(50, 50), lamp({ shadows }), Collider({ radius: 3, solid: true, offsetX: -6, offsetY: -6 })],
        [at(70, 50), rock({ width: 10, height: 10 })],
        [at(30, 50), rock({ radius: 5, layer: 2 })],
        [at(50, 30), rock({}), PolygonCollider({ points })],
        [
          at(70, 70),
          rock({ radius: 5, solid: false }),
          ExtraColliders({ list: [{ radius: 4, offsetX: -20, solid: true }] }),
        ],
      );
    const behind = (picture: Picture) => [
      picture.at(95, 50),
      picture.at(5, 50),
      picture.at(50, 5),
      picture.at(50, 95),
      picture.at(95, 95),
      picture.at(5, 5),
    ];
    const picture = await around(3);
    expect(behind(picture)).toEqual([0, 0, 0, 0, WHITE, WHITE]);
    // The box's near corners are at a slope of 1 in 3.
    expect([33, 37, 62, 66].map((y) => picture.at(95, y))).toEqual([WHITE, 0, 0, WHITE]);
    expect(behind(await around(2))).toEqual([WHITE, 0, WHITE, WHITE, WHITE, WHITE]);
  });

  it("light a wall's face to its depth, show no seam, and do not pass a thin wall", async () => {
    const scene = (depth: number, ...walls: Part[][]) =>
      lit(dark({ depth }), [at(40.5, 30), lamp({ softness: 0.04 })], ...walls);
    const whole = await scene(12, [at(50, 75), rock({ width: 100, height: 30 })]);
    const column = (picture: Picture) => [58, 62, 69, 73].map((y) => picture.at(40, y) >> 16);
    const faded = (sunk: number) => expect.closeTo(255 * (1 - sunk ** 2), -1);
    expect(column(whole)).toEqual([255, faded(2.5 / 12), faded(9.5 / 12), 0]);
    expect(whole.at(90, 62) >> 16).toEqual(faded(2.5 / 12));
    const bricks = Array.from({ length: 120 }, (_, n) => [
      at(2.5 + 5 * (n % 20), 62.5 + 5 * Math.floor(n / 20)),
      rock({ width: 5, height: 5 }),
    ]);
    expect(all(await scene(12, ...bricks))).toEqual(all(whole));
    expect(column(await scene(0, ...bricks))).toEqual([255, 0, 0, 0]);
    expect(column(await scene(12, [at(50, 60.5), rock({ width: 100, height: 1 })]))).toEqual([255, 0, 0, 0]);
  });

  it('make a cone that turns with the entity, with edges as soft as asked', async () => {
    const cone = (softness: number) =>
      lit(dark(), [at(50, 10, { rotation: 1 }), lamp({ angle: Math.PI / 2 - 1, spread: Math.PI / 2, softness })]);
    const across = (picture: Picture) => [5, 14, 50, 85, 94].map((x) => picture.at(x, 50) >> 16);
    expect(across(await cone(0))).toEqual([0, 255, 255, 255, 0]);
    const [outer, inner, middle] = across(await cone(0.5));
    expect([outer > 20, inner > outer, inner < 235, middle]).toEqual([true, true, true, 255]);
  });

  it('show a dug wall in that tick, and a moving light or wall between ticks', async () => {
    const crate = (y: number) => [at(50, y), Collider({ width: 2, height: 20, solid: true })];
    const lampAt = (y: number) => [at(10, y), lamp()];
    const halfway = all(await lit(lampAt(50), crate(40), dark()));
    const world = worldOf(lampAt(40), crate(50), dark(), floor);
    add(world, 0, at(10, 60));
    add(world, 1, at(50, 30));
    await rig.show(findWalls(world));
    expect(all(await rig.frame(50))).toEqual(halfway);
    expect((await rig.frame(50)).at(90, 5)).toBe(0);
    world.swap();
    world.despawn(1);
    await rig.show(findWalls(world));
    expect((await rig.frame(1)).at(90, 5)).toBe(WHITE);
  });

  it('are seen through each camera, turned or zoomed, and come back after a lost context', async () => {
    const [left] = halves();
    const right = [at(500, 0, { rotation: Math.PI }), Camera({ viewportX: 0.5, viewportWidth: 0.5, zoom: 0.5 })];
    const picture = await lit(
      [...left, ...dark()],
      right,
      [at(0, 0), lamp({ radius: 20, color: RED })],
      [at(500, 0), lamp({ radius: 80, color: BLUE })],
      [at(500, 20), rock({ width: 20, height: 4 })],
    );
    const points = (own: Picture) => [own.at(25, 50), own.at(25, 75), own.at(75, 75), own.at(75, 25)];
    expect(points(picture)).toEqual([RED, 0, BLUE, 0]);
    await rig.call('loseAndRestore');
    expect(points(await rig.frame(16))).toEqual([RED, 0, BLUE, 0]);
  });

  it('show the same after a scroll as at a first sight, also one far larger than the view', async () => {
    const things = [dark({ grain: 2 }), [at(0, 0), lamp({ radius: 9000 })], [at(30, 0), rock({ radius: 2 })]];
    const world = worldOf([at(0, 0), Camera()], ...things, floor);
    let scrolled!: Picture;
    for (const x of [0, 100, 200, 431]) {
      add(world, 0, at(x, 0));
      scrolled = await rig.draw(findWalls(world));
    }
    expect([scrolled.at(50, 50), scrolled.at(50, 5)]).toEqual([0, WHITE]);
    await rig.draw(worldOf());
    expect(all(await lit([at(431, 0), Camera()], ...things))).toEqual(all(scrolled));
  });

  it('draw only those in view, and free what the others had', async () => {
    const torches = Array.from({ length: 50 }, (_, n) => [at(200 * n, 0), lamp({ radius: 30 })]);
    const world = worldOf([at(0, 0), Camera()], dark(), ...torches);
    const costs: number[][] = [];
    for (let n = 0; n < 6; n++) {
      add(world, 0, at(1000 * n, 0));
      await rig.draw(findWalls(world));
      const { draws, textures } = await state();
      costs.push([draws, textures]);
    }
    expect(costs[5]).toEqual([3, costs[2][1]]);
    // The third draw was that of its shadows, which a flicker does not need again.
    add(world, 27, lamp({ radius: 28, intensity: 0.6, color: RED }));
    await rig.draw(findWalls(world));
    expect((await state()).draws).toBe(2);
  });

  it('leave the game fully lit in Canvas 2D', async () => {
    await rig.call('destroy');
    await restart({ webgl: false, extend: 'drawn' });
    expect((await lit(dark(), [at(0, 0), lamp({ radius: 9 })])).at(50, 50)).toBe(WHITE);
  });
});
