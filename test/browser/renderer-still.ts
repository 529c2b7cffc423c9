import { describe, expect, it } from 'vitest';
import type { Part } from '../../src/core/definitions/component.ts';
import type { Column } from '../../src/core/world/column.ts';
import type { World } from '../../src/core/world/world.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { Emitter } from '../../src/features/particles/emitter.ts';
import { Text } from '../../src/features/text/text.ts';
import { TileMap } from '../../src/features/tile-maps/tile-map.ts';
import { Transform } from '../../src/features/transform/transform.ts';
import { add, at, worldOf } from '../src/features/bare-world.ts';
import { mapIn, png } from '../src/formats/fixtures.ts';
import { BLUE, RED, restart, rig, square, state } from './renderer-page.ts';

/** A tick by the clock, in which an updater may have written every `x`, and the frame at its end. */
async function tick(world: World) {
  world.table(Transform).storage<Column>('x').markWritten();
  await rig.show(world, 100);
  world.swap();
  world.tick++;
  return rig.frame(100);
}

async function drawsAfter(ticks: number, world: World): Promise<boolean> {
  for (let left = ticks; left > 0; left--) await tick(world);
  return (await state()).draws > 0;
}

describe('a still picture', () => {
  it('is not drawn again, but shows a change in the very next one', async () => {
    const world = worldOf([at(50, 50), square(RED)]);
    expect(await drawsAfter(4, world)).toBe(false);
    await rig.call('drawn');
    add(world, 0, at(20, 50));
    expect((await tick(world)).ink().left).toBe(10);
  });

  it.each<[string, number, Part]>([
    ['colour', 0, square(BLUE)],
    ['text', 1, Text({ value: 'B' })],
    ['zoom', 2, Camera({ zoom: 2 })],
  ])('is drawn for a new %s, and for a new size', async (_, entity, part) => {
    const world = worldOf([at(0, 0), square(RED)], [at(20, 20), Text({ value: 'A' })], [at(0, 0), Camera()]);
    expect(await drawsAfter(4, world)).toBe(false);
    add(world, entity, part);
    expect([await drawsAfter(1, world), await drawsAfter(4, world)]).toEqual([true, false]);
    await rig.call('resize', 2);
    expect((await rig.frame(1)).at(100, 100)).not.toBe(0);
  });

  it('is none while a camera shakes, or in a game with a Pixi module', async () => {
    expect(await drawsAfter(5, worldOf([at(0, 0), square(RED), Camera({ shake: 3 })]))).toBe(true);
    await rig.call('destroy');
    await restart({ extend: true });
    // The module throws at tick 2.
    expect(await drawsAfter(5, Object.assign(worldOf([at(50, 50), square(RED)]), { tick: 3 }))).toBe(true);
  });

  it('waits for the last particle, and owes none for the time that it stood', async () => {
    const world = worldOf(
      [at(0, 0), square(RED)],
      [at(50, 50), Emitter({ burst: 1, life: 0.7, variety: 0, speed: 0 })],
    );
    expect([await drawsAfter(6, world), await drawsAfter(8, world)]).toEqual([true, false]);
    world.tick += 20;
    add(world, 1, Emitter({ burst: 1, rate: 20, life: 5, speed: 0 }));
    await rig.show(world, 105);
    await rig.frame(1);
    await rig.frame(104);
    world.swap();
    world.tick++;
    expect((await state()).quads).toBeOneOf([2, 3]);
    expect(await drawsAfter(4, world)).toBe(true);
  });

  it.each([
    [1, true],
    [2, false],
  ])('depends on whether a map’s tile %i is animated', async (gid, animated) => {
    const size = { tilewidth: 10, tileheight: 10 };
    const tiles = [{ id: 0, animation: [0, 2].map((tileid) => ({ tileid, duration: 900 })) }];
    const image = { image: 's.png', imagewidth: 20, imageheight: 20, columns: 2, tilecount: 4 };
    const layers = [{ type: 'tilelayer', name: 'a', width: 1, height: 1, data: [gid] }];
    const tilesets = [{ firstgid: 1, name: 's', ...size, ...image, tiles }];
    const file = { type: 'map', orientation: 'orthogonal', width: 1, height: 1, ...size, tilesets, layers };
    await rig.call('addMap', 5, await mapIn({ 'm.json': file, 's.png': png(20, 20) }), [['#f00']]);
    expect(await drawsAfter(5, worldOf([at(0, 0), TileMap({ map: 5 })]))).toBe(animated);
  });
});
