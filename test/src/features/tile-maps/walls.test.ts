import {
  Body,
  Collider,
  PolygonCollider,
  Shape,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  f32,
  past,
  space,
  tiledMap,
  tiles,
  updater,
  write,
} from 'stagecue';
import type { Scene, Space, SpawnMapOptions } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { RigidBody, RigidCollider, mapColliders, rapier } from 'stagecue/rapier';
import { describe, expect, it } from 'vitest';
import { start } from '../../../games/run.ts';
import { MOSS, ORE, PLANK, ROCK, SLAB, SLOPE, noise } from '../../../games/tile-sheet.ts';
import { filesOf, mapOf, onMap } from './rig.ts';

const [Wall, Walker] = [component('Wall'), component('Walker')];
const KINDS = [0, 0, 0, 0, 0, 0, ROCK, ROCK, ORE, SLOPE, PLANK, SLAB, MOSS];
const kindAt = (a: number, b: number, c: number) => KINDS[Math.floor(noise(a, b, c) * KINDS.length)];

async function wallsOf(sim: Simulation) {
  const places = new Map((await sim.read(Transform)).map((row) => [row.entity, row]));
  const sloped = new Set((await sim.read(PolygonCollider)).map(({ entity }) => entity));
  return (await sim.read(Collider))
    .filter(({ solid }) => solid)
    .map(({ entity, width, height, oneWay }) => {
      const { x, y } = places.get(entity)!;
      return { entity, x: x - width / 2, y: y - height / 2, width, height, oneWay, sloped: sloped.has(entity) };
    });
}

it('keeps a collider on each solid cell and on no other, and leaves alone those that are still right', async () => {
  const model = Array.from({ length: 36 }, (_, row) =>
    Array.from({ length: 36 }, (_, column) => kindAt(column, row, 0)),
  );
  const map = mapOf({ layers: [{ name: 'ground', cells: model }] });
  const { sim, tick } = await onMap(map, { x: 800, y: -160, shapes: true });
  const describeCell = (gid: number) =>
    ({ [ROCK]: 'full', [ORE]: 'full', [SLOPE]: 'slope', [PLANK]: 'plank', [SLAB]: 'slab' })[gid] ?? '';
  for (let round = 1; round < 8; round++) {
    const before = await wallsOf(sim);
    await tick((view) => {
      for (let n = 0; n < 25; n++) {
        const [column, row] = [Math.floor(noise(round, n, 1) * 20), Math.floor(noise(round, n, 2) * 36)];
        view.set('ground', column, row, (model[row][column] = kindAt(round, n, 3)));
      }
    });
    const walls = await wallsOf(sim);
    const found = model.map((line, row) =>
      line.map((_, column) => {
        const at = (down: number) =>
          walls.filter(({ x, y, width, height }) => {
            const [left, top] = [808 + 16 * column - x, 16 * row - 160 + down - y];
            return left > 0 && left < width && top > 0 && top < height;
          });
        const [upper, lower] = [at(4), at(12)];
        return lower
          .map(({ sloped, oneWay }) => (sloped ? 'slope' : oneWay ? 'plank' : upper.length > 0 ? 'full' : 'slab'))
          .join();
      }),
    );
    expect(found).toEqual(model.map((line) => line.map(describeCell)));
    const far = (list: typeof walls) => list.filter(({ x }) => x >= 800 + 32 * 16);
    expect(far(walls)).toEqual(far(before));
    expect(
      walls.filter((wall) => before.some((old) => JSON.stringify(old) === JSON.stringify(wall))).length,
    ).toBeGreaterThan(walls.length * 0.8);
  }
});

describe('walls that are found through the grid', () => {
  const cells = Array.from({ length: 40 }, (_, row) =>
    Array.from({ length: 40 }, (_, column) =>
      row > 36 ? ROCK : noise(column, row) < 0.4 ? kindAt(column, row, 1) : 0,
    ),
  );
  const map = mapOf({ layers: [{ name: 'ground', cells }] });

  /** A `Velocity` keeps the walls out of the grid, so that they are gathered and indexed as any collider is. */
  async function play(walls: SpawnMapOptions['walls']) {
    const log: unknown[] = [];
    const dig = updater('dig', {
      uses: { view: write(tiles(map)) },
      run({ view }, { tick }) {
        for (let n = 0; n < 4; n++)
          view.set(
            'ground',
            Math.floor(noise(tick, n, 1) * 40),
            Math.floor(noise(tick, n, 2) * 36),
            kindAt(tick, n, 3),
          );
      },
    });
    const ask = (around: Space, tick: number) => {
      const [from, to] = [1, 2].map((n) => ({ x: noise(tick, n, 4) * 900 - 100, y: noise(tick, n, 5) * 900 - 100 }));
      log.push(
        around.ray(from, to),
        around.inRadius(from, 40),
        around.inRect({ ...to, width: 300, height: 20 }),
        around.kNearest(to, 5),
      );
      log.push(
        around.nearest({ x: -9e4, y: 0 }),
        around.nearest(from, { within: 6 }),
        around.inRadius(to, 1e7).length,
        around.inRadius(to, 50, { mask: 2 }),
      );
    };
    const look = updater('look', {
      stage: 'late',
      each: { walker: Walker, at: Transform, body: Body },
      uses: { all: space(), walls: space(Wall), before: past(space()), touching: contacts(Walker, Wall) },
      run({ at, body, all, walls, before, touching }, { entities, tick }) {
        for (const around of [all, walls, before]) ask(around, tick);
        log.push(
          [...touching].map((contact) => ({ ...contact })),
          Array.from(entities, (e) => [at.x[e], at.y[e], body.floor.get(e)]),
        );
      },
    });
    const setup: Scene['setup'] = ({ spawn, spawnMap }) => {
      spawnMap(map, { shapes: true, walls });
      for (let n = 0; n < 30; n++) {
        const place = [Transform({ x: 20 * n + 10, y: 600 * noise(n, 6) }), Velocity({ x: 200 * noise(n, 7) - 100 })];
        spawn(
          Walker(),
          ...place,
          Collider(n % 2 ? { radius: 5 } : { width: 9, height: 11, continuous: true }),
          ...(n % 5 ? [Body()] : []),
        );
      }
    };
    const scene = { assets: [map], gravity: { x: 0, y: 500 }, setup };
    const sim = await start(defineGame({ updaters: [dig, look], scenes: { scene }, start: 'scene' }));
    await sim.step(40);
    await sim.rewind(25);
    await sim.step(35);
    return { log, inGrid: (await sim.read<unknown[]>('GridWall')).length };
  }

  it('stop bodies, make contacts and answer queries just as other colliders do', async () => {
    const [quick, plain] = [await play(() => [Wall()]), await play(() => [Wall(), Velocity()])];
    expect([quick.inGrid > 100, plain.inGrid]).toEqual([true, 0]);
    expect(quick.log.flat().filter((item: any) => item?.phase === 'begin').length).toBeGreaterThan(20);
    expect(quick.log).toEqual(plain.log);
  });
});

describe('a floor that is dug away', () => {
  const map = mapOf({ layers: [{ name: 'ground', cells: ['', '', '########'] }], legend: { '#': ROCK } });
  const digAt = (when: number) =>
    updater('dig', {
      uses: { view: write(tiles(map)) },
      run: ({ view }, { tick }) => void (tick === when && view.fill('ground', view.area, 0)),
    });

  it('lets a body fall in that very tick', async () => {
    const setup: Scene['setup'] = ({ spawn, spawnMap }) => {
      spawn(Transform({ x: 40, y: 27 }), Velocity(), Body(), Collider({ width: 10, height: 10 }));
      spawnMap(map);
    };
    const scene = { assets: [map], gravity: { x: 0, y: 600 }, setup };
    const sim = await start(defineGame({ updaters: [digAt(5)], scenes: { scene }, start: 'scene' }));
    await sim.step(5);
    expect([(await sim.read(Body, 0))!.onFloor, (await sim.read(Transform, 0))!.y]).toEqual([true, 27]);
    await sim.step();
    expect([(await sim.read(Body, 0))!.onFloor, (await sim.read(Transform, 0))!.y > 27]).toEqual([false, true]);
  });

  it("wakes a body that sleeps on Rapier's colliders, which keep the game's own parts", async () => {
    const setup: Scene['setup'] = ({ spawn, spawnMap, read }) => {
      spawn(Transform({ x: 40, y: 27 }), Velocity(), RigidBody(), RigidCollider({ width: 10, height: 10 }));
      spawnMap(map, { solid: false });
      for (const parts of mapColliders(read(map))) spawn(...parts, Wall());
    };
    const scene = { assets: [map], gravity: { x: 0, y: 600 }, setup };
    const sim = await start(
      defineGame({ actors: [rapier()], updaters: [digAt(200)], scenes: { scene }, start: 'scene' }),
    );
    await sim.step(200);
    const [{ entity }, ...others] = await sim.read(Wall);
    expect([await sim.read(RigidCollider, entity), others]).toMatchObject([{ width: 128, height: 16 }, []]);
    expect(await sim.read(Velocity, 0)).toMatchObject({ y: 0 });
    await sim.step();
    expect([await sim.read(Wall), (await sim.read(Velocity, 0))!.y > 5]).toEqual([[], true]);
  });
});

it("makes new walls by the setup's `walls` and `solid`, also in a game that was restored and never ran it", async () => {
  const options: SpawnMapOptions = {
    solid: (_layer, _tile, gid) => gid === MOSS,
    walls: ({ width, height }) => [Shape({ width, height, color: 7 })],
  };
  const [first, second] = [await onMap(mapOf(), options), await onMap(mapOf())];
  await second.sim.restore(await first.sim.snapshot());
  await second.tick((map) =>
    map.fill('ground', { column: 2, row: 2, columns: 3, rows: 2 }, (_, row) => (row === 2 ? MOSS : ROCK)),
  );
  expect(await second.sim.read(Shape)).toMatchObject([{ width: 48, height: 16, color: 7 }]);
  expect(await second.tick((map) => [map.isSolid(2, 2), map.isSolid(2, 3)])).toEqual([true, false]);
  await expect(onMap(mapOf(), { walls: ({ width }) => [Shape({ width: width - 2 })] })).rejects.toThrow(
    'a Shape.width that differs from box to box',
  );
  await expect(onMap(mapOf(), { walls: ({ width }) => (width > 99 ? [Wall()] : []) })).rejects.toThrow(
    'other components than others',
  );
});

it('goes on making walls from a save whose wall component has since gained a field', async () => {
  const [Old, New] = [component('Brick', { size: f32() }), component('Brick', { hard: f32(3), size: f32() })];
  const first = await onMap(mapOf(), { walls: ({ width }) => [Old({ size: width })] });
  const second = await onMap(mapOf(), {}, ({ spawn }) => void spawn(New()));
  await second.sim.restore(await first.sim.snapshot());
  await second.tick((map) => map.set('ground', 2, 2, ROCK));
  expect(await second.sim.read(New)).toMatchObject([{ hard: 3, size: 16 }]);
});

it('keeps the walls that are built under an overlay when that closes', async () => {
  const map = mapOf();
  const build = updater('build', {
    uses: { view: write(tiles(map)) },
    run: ({ view }, { tick, openOverlay, closeOverlay }) =>
      [() => openOverlay('menu'), () => view.set('ground', 1, 1, ROCK), closeOverlay][tick]?.(),
  });
  const scenes = { scene: { assets: [map], setup: ({ spawnMap }: any) => void spawnMap(map) }, menu: {} };
  const sim = await start(defineGame({ always: [build], scenes, start: 'scene' }));
  await sim.step(4);
  expect(await wallsOf(sim)).toMatchObject([{ x: 16, y: 16, width: 16, height: 16 }]);
});

describe('a map that only its setup changes', () => {
  const map = mapOf();
  const begin = (setup: Scene['setup']) =>
    start(defineGame({ scenes: { scene: { assets: [map], setup } }, start: 'scene' }));

  it('has colliders for what is set before and after it is spawned', async () => {
    const sim = await begin(({ edit, spawnMap }) => {
      const view = edit(tiles(map));
      view.set('ground', 0, 0, ROCK);
      spawnMap(map, { x: 100 });
      view.set('ground', 1, 0, ROCK);
      expect(view.cellToWorld({ column: 1, row: 0 })).toEqual({ x: 124, y: 8 });
    });
    expect(await wallsOf(sim)).toMatchObject([{ x: 100, width: 32 }]);
  });

  it('is refused if its colliders were made first', async () => {
    const late: Scene['setup'] = ({ edit, spawnMap }) => (spawnMap(map), edit(tiles(map)).set('ground', 0, 0, ROCK));
    await expect(begin(late)).rejects.toThrow('Call edit(tiles(map)) before spawnMap()');
  });
});

it('gives a solid object a collider, on a map that changes and on one that does not', async () => {
  const solid = [{ name: 'solid', type: 'bool', value: true }];
  const objects = [
    { id: 1, x: 8, y: 32, width: 64, height: 16 },
    { id: 2, x: 3, y: 3, point: true },
    { id: 3, type: 'Door', width: 5, height: 5 },
  ];
  const layers = [{ type: 'objectgroup', name: 'Walls', properties: solid, objects }];
  const file = {
    type: 'map',
    orientation: 'orthogonal',
    width: 8,
    height: 8,
    tilewidth: 16,
    tileheight: 16,
    tilesets: [],
    layers,
  };
  const map = tiledMap('map', filesOf({ 'map.tmj': file })('map.tmj'), { project: false });
  const options = { x: 100, objects: { Door: () => [] } };
  const scene = { assets: [map], setup: ({ spawnMap }: any) => void spawnMap(map, options) };
  for (const sim of [await start(defineGame({ scenes: { scene }, start: 'scene' })), (await onMap(map, options)).sim])
    expect(await wallsOf(sim)).toMatchObject([{ x: 108, y: 32, width: 64, height: 16 }]);
});
