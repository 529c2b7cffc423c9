import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { registry } from '../../../src/core/definitions/registry.ts';
import { World } from '../../../src/core/world/world.ts';
import { Camera } from '../../../src/features/cameras/camera.ts';
import { screenToWorld, worldToScreen } from '../../../src/features/cameras/screen-points.ts';
import { viewportAt, viewportsOf } from '../../../src/features/cameras/viewports.ts';
import { createExtractor } from '../../../src/features/drawing/extract.ts';
import { Teleport } from '../../../src/features/drawing/teleport.ts';
import { watchCameras } from '../../../src/features/drawing/watch-cameras.ts';
import { add, at, spawn, stepperOf, worldOf } from './bare-world.ts';

const view = { width: 101, height: 50 };

describe('viewports', () => {
  it('show the world from 0, 0 without a camera', () => {
    expect(screenToWorld(viewportsOf([], view)[0], { x: 3, y: 4 })).toEqual({ x: 3, y: 4 });
  });

  it('meet without a gap, pass over twins and empty ones, and stop at four', () => {
    const halves = [{ viewportWidth: 0.5 }, { viewportWidth: 0.5 }, { viewportX: 1 }, { viewportX: 0.5, zoom: NaN }];
    const found = viewportsOf(
      halves.map((camera, entity) => ({ entity, ...camera })),
      view,
    );
    expect(found).toMatchObject([
      { camera: 0, left: 0, width: 51 },
      { camera: 3, left: 51, width: 50, zoom: 1 },
    ]);
    expect([50.9, 51, 101].map((x) => viewportAt(found, { x, y: 0 })?.camera)).toEqual([0, 3, undefined]);
    expect(
      viewportsOf(
        [0, 1, 2, 3, 4].map((n) => ({ viewportX: n / 5 })),
        view,
      ),
    ).toHaveLength(4);
  });

  it('map a point to the world and back', () => {
    const number = fc.double({ min: -100, max: 100, noNaN: true });
    fc.assert(
      fc.property(fc.record({ x: number, y: number, rotation: number }), number, number, (pose, x, y) => {
        const [viewport] = viewportsOf([{ ...pose, zoom: 3, viewportY: 0.5 }], view);
        expect(worldToScreen(viewport, screenToWorld(viewport, { x, y }))).toEqual({
          x: expect.closeTo(x),
          y: expect.closeTo(y),
        });
      }),
    );
  });
});

describe('the camera step', () => {
  const following = (fields: Parameters<typeof Camera>[0], transform = at(0, 0)) => {
    const world = worldOf([at(0, 0)], [transform, Camera({ follow: 0, ...fields })]);
    const step = stepperOf(world, 'finish', 2, { width: 100, height: 50 });
    const after = (x: number, y = 0) => (add(world, 0, at(x, y)), step(), watchCameras(world, registry)()[0].now);
    return { world, step, after };
  };

  it('creates no table', () => {
    const world = new World(1);
    stepperOf(world, 'finish', 1, view)();
    expect(world.tables.size).toBe(0);
  });

  it('closes half the distance to the edge of the dead zone in `smoothing` seconds', () => {
    const { after } = following({ smoothing: 0.5, deadZoneWidth: 20 });
    expect([9, 50, 50].map((x) => after(x).x)).toEqual([0, 20, 30]);
  });

  it('keeps what it shows within the bounds, and centres on bounds that are too small', () => {
    const bounds = { boundsWidth: 400, boundsY: 10, boundsHeight: 20, zoom: 2 };
    expect(following(bounds).after(-99, 99)).toMatchObject({ x: 25, y: 20 });
    expect(following(bounds, at(0, 0, { rotation: Math.PI / 2 })).after(999).x).toBeCloseTo(387.5);
  });

  it('cuts to its target when it is new or the target teleports, and stays when the target is gone', () => {
    const { world, step, after } = following({ smoothing: 9 });
    add(world, 0, Teleport({ tick: 0 }));
    spawn(world, at(0, 0), Camera({ follow: 0, smoothing: 9 }));
    after(70);
    expect(createExtractor(world)(undefined).cameras).toMatchObject([{ past: { x: 70 } }, { past: { x: 70 } }]);
    world.despawn(0);
    step();
    expect(watchCameras(world, registry)()[0].now.x).toBe(70);
  });

  it('calms a shake without moving', () => {
    const { world, after } = following({ shake: 8, shakeFade: 0.5 });
    expect(after(0).x).toBe(0);
    expect(createExtractor(world)(undefined).cameras[0].shake).toBe(4);
  });
});
