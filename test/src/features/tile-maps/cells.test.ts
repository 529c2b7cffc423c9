import { Transform, defineGame, gridMap, past, store, tiledMap, tiles, updater, write } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { cellBox } from '../../../../src/formats/maps/grid.ts';
import { start } from '../../../games/run.ts';
import { MOSS, ORE, ROCK, noise, sheet } from '../../../games/tile-sheet.ts';
import { GRIDS, filesOf, mapOf, onMap, outlineOf } from './rig.ts';

const TILESET = { firstgid: 1, name: 'blocks', image: 'blocks.png', tilewidth: 16, tileheight: 16 };
const TILED = { type: 'map', orientation: 'orthogonal', tilewidth: 16, tileheight: 16, tilesets: [TILESET] };

describe("a map's cells", () => {
  it('are what a plain array holds after the same writes, tick after tick', async () => {
    const model = Array.from({ length: 35 }, (_, row) =>
      Array.from({ length: 50 }, (_, column) => +(noise(column, row) < 0.3)),
    );
    const { tick } = await onMap(mapOf({ columns: 50, rows: 35, layers: [{ name: 'ground', cells: model }] }));
    for (let round = 0; round < 12; round++) {
      const seen = await tick((map) => {
        const before = model.map((line, row) => line.map((_, column) => map.get('ground', column, row)));
        expect(before).toEqual(model);
        for (let n = 0; n < 40; n++) {
          const [column, row, gid] = [50, 35, 5].map((size, axis) => Math.floor(noise(round, n, axis) * size));
          map.set('ground', column, row, (model[row][column] = gid));
        }
        map.fill('ground', { column: 45, row: round - 2, columns: 9, rows: 3 }, MOSS);
        for (const line of model.slice(Math.max(0, round - 2), round + 1)) line.fill(MOSS, 45);
        return model.map((line, row) => line.map((_, column) => map.get('ground', column, row)));
      });
      expect(seen).toEqual(model);
    }
  });

  it('keep their flips, and tell of their tiles', async () => {
    const { tick } = await onMap(mapOf());
    await tick((map) => map.set('ground', 17, 3, map.gidOf('Ore'), { flipH: true, flipD: true }));
    const told = await tick((map) => {
      const gid = map.get('ground', 17, 3);
      return [
        gid,
        map.flips('ground', 17, 3),
        map.classOf(gid),
        map.properties(gid).worth,
        map.isSolid(17, 3),
        map.isSolid(18, 3),
      ];
    });
    expect(told).toEqual([ORE, { flipH: true, flipV: false, flipD: true }, 'Ore', 5, true, false]);
    expect(await tick((map) => [map.properties(0), map.classOf(MOSS), map.get('ground', -1, 99)])).toEqual([{}, '', 0]);
  });

  it('can be read from outside the game, as they were at the call', async () => {
    const { sim, tick } = await onMap(mapOf(), { x: 100 });
    await tick((map) => map.set('ground', 9, 3, ORE));
    const map = await sim.read(tiles(mapOf()));
    await tick((view) => view.set('ground', 9, 3, 0));
    expect([map.get('ground', 9, 3), map.isSolid(9, 3), map.contains(39, 0), map.contains(40, 0)]).toEqual([
      ORE,
      true,
      true,
      false,
    ]);
    expect(map.cellToWorld({ column: 0, row: 0 })).toEqual({ x: 108, y: 8 });
  });

  it('leave no trace in a snapshot once they are put back', async () => {
    const [map, other] = [await onMap(mapOf()), await onMap(mapOf())];
    await map.tick((view) => view.set('ground', 1, 1, MOSS));
    await other.tick(() => undefined);
    expect(await map.sim.hash()).not.toBe(await other.sim.hash());
    await map.tick((view) => view.set('ground', 1, 1, 0));
    await other.tick(() => undefined);
    expect(await map.sim.snapshot()).toEqual(await other.sim.snapshot());
  });

  it('reach below zero and between the chunks of an infinite map, and are named with their groups', async () => {
    const chunk = (x: number, y: number, gid: number) => ({ x, y, width: 4, height: 4, data: Array(16).fill(gid) });
    const layer = (gid: number) => ({
      type: 'tilelayer',
      name: 'Rock',
      chunks: [chunk(-18, -3, gid), chunk(300, 40, gid)],
    });
    const groups = ['Near', 'Far'].map((name, at) => ({ type: 'group', name, layers: [layer(at + 1)] }));
    const url = filesOf({ 'map.tmj': { ...TILED, infinite: true, layers: groups } });
    const { tick } = await onMap(tiledMap('map', url('map.tmj')));
    await tick((map) => map.set('Far/Rock', 100, -1, 9));
    const cells = [
      [-18, -3],
      [-15, 0],
      [-14, 0],
      [100, -1],
      [303, 43],
    ];
    expect(await tick((map) => cells.map(([column, row]) => map.get('Far/Rock', column, row)))).toEqual([
      2, 2, 0, 9, 2,
    ]);
    await expect(tick((map) => map.get('Rock', 0, 0))).rejects.toThrow('Use one of: "Near/Rock", "Far/Rock"');
  });

  it.each(GRIDS)(
    'lie under the points that their own outlines hold: $orientation $staggerAxis $staggerIndex',
    async (grid) => {
      const map = mapOf({ ...grid, columns: 9, rows: 7 });
      let file: any;
      const { tick } = await onMap(map, { x: -70, y: 33 }, ({ read }) => void (file = read(map)));
      await tick((view) => {
        for (let n = 0; n < 500; n++) {
          const point = { x: noise(n, 1) * 600 - 300, y: noise(n, 2) * 600 - 300 };
          const cell = view.worldToCell(point);
          const [middle, box] = [view.cellToWorld(cell), cellBox(file, cell.column, cell.row)];
          expect(middle).toEqual({ x: box.x + box.width / 2 - 70, y: box.y + box.height / 2 + 33 });
          const corners = outlineOf(grid).map(([x, y]) => [middle.x + x - point.x, middle.y + y - point.y]);
          expect(corners.every(([x, y], at) => corners.at(at - 1)![0] * y - corners.at(at - 1)![1] * x >= 0)).toBe(
            true,
          );
        }
      });
    },
  );

  it("follow the map's Transform, and a layer's offset", async () => {
    const layers = [{ type: 'tilelayer', name: 'Rock', width: 4, height: 4, offsetx: 16, data: Array(16).fill(0) }];
    const map = tiledMap('map', filesOf({ 'map.tmj': { ...TILED, width: 4, height: 4, layers } })('map.tmj'));
    const found: unknown[] = [];
    const look = updater('look', {
      uses: { view: tiles(map) },
      run: ({ view }) =>
        void found.push(
          view.worldToCell({ x: 20, y: 50 }),
          view.worldToCell({ x: 20, y: 50 }, 'Rock'),
          view.cellToWorld({ column: 1, row: 2 }),
        ),
    });
    const turned = Transform({ x: 100, rotation: Math.PI / 2, scaleX: 2, scaleY: 2 });
    const scene = { assets: [map], setup: ({ add, spawnMap }: any) => add(spawnMap(map).entity, turned) };
    await (await start(defineGame({ updaters: [look], scenes: { scene }, start: 'scene' }))).step();
    expect(found).toEqual([
      { column: 1, row: 2 },
      { column: 0, row: 2 },
      { x: expect.closeTo(20, 3), y: expect.closeTo(48, 3) },
    ]);
  });
});

describe('updaters that share a map', () => {
  const map = mapOf();
  const Seen = store('Seen', { before: 0, after: 0 });
  const count = updater('count', {
    uses: { view: write(tiles(map)) },
    run({ view }, { input, switchScene }) {
      view.set('ground', 0, 0, view.get('ground', 0, 0) + 1);
      if (input.pressed('again')) switchScene('scene');
    },
  });
  const look = updater('look', {
    uses: { now: tiles(map), before: past(tiles(map)), seen: write(Seen) },
    run: ({ now, before, seen }) =>
      void Object.assign(seen, { before: before.get('ground', 0, 0), after: now.get('ground', 0, 0) }),
  });
  const gameOf = (updaters: any[], assets = [map]) =>
    defineGame({
      input: { again: ['KeyR'] },
      updaters,
      scenes: { scene: { assets }, other: { assets: [map] } },
      start: 'scene',
    });

  it('see a change in the order listed, and the past without it, until the scene is entered anew', async () => {
    const sim = await start(gameOf([count, look]));
    await sim.step(3);
    expect(await sim.read(Seen)).toEqual({ before: 2, after: 3 });
    sim.keyboard.press('KeyR');
    await sim.step(2);
    expect(await sim.read(Seen)).toEqual({ before: 0, after: 1 });
  });

  it('are refused where they could not share it', async () => {
    const split = updater('split', {
      parallel: true,
      each: { at: Transform },
      uses: { view: write(tiles(map)) },
      run() {},
    });
    await expect(start(gameOf([split]))).rejects.toThrow('is parallel, so it cannot write tiles(map)');
    const stray = updater('stray', {
      uses: { view: tiles(gridMap('stray', { tileset: sheet, columns: 1, rows: 1, layers: ['a'] })) },
      run() {},
    });
    await expect(start(gameOf([stray]))).rejects.toThrow('Map "stray", which no scene has');
    await expect((await start(gameOf([count], []))).step()).rejects.toThrow(
      'is not among the `assets` of the current scene',
    );
    const sly = updater('sly', { uses: { view: tiles(map) }, run: ({ view }: any) => view.set('ground', 0, 0, 1) });
    await expect((await start(gameOf([sly]))).step()).rejects.toThrow('Declare write(tiles(map))');
  });
});

it('names the cause and the fix of a wrong call, and changes nothing', async () => {
  const { tick } = await onMap(mapOf());
  const slips: [(map: any) => unknown, string][] = [
    [(map) => map.get('gound', 0, 0), 'Did you mean "ground"?'],
    [(map) => map.get('ground', 1.5, 0), 'worldToCell(point)'],
    [(map) => map.set('ground', 0, 0, 33), 'Use 0 for an empty cell, or 1 to 32'],
    [(map) => map.set('ground', 0, 0, -1), 'the gid of no tile'],
    [(map) => map.set('ground', 0, 0, undefined), 'the gid of no tile'],
    [(map) => map.set('ground', 0, 0, 'Ore'), 'gidOf(name)'],
    [(map) => map.set('ground', 40, 0, ROCK), 'has the columns 0 to 39'],
    [(map) => map.fill('ground', { x: 0, y: 0, width: 2, height: 2 }, ROCK), '{ column, row, columns, rows }'],
    [(map) => map.gidOf('ore'), 'Did you mean "Ore"?'],
    [(map) => map.paint('ground', 0, 0, 'Rock'), 'give gridMap() `terrains`'],
    [(map) => map.worldToCell(3, 4), 'Pass it as { x, y }'],
  ];
  for (const [slip, message] of slips) await expect(tick(slip)).rejects.toThrow(message);
  expect(await tick((map) => (map.set('ground', -1, 0, 0), map.get('ground', 0, 0)))).toBe(0);
  expect(() => tiles(sheet as never)).toThrow('tiles() was given Atlas "blocks"');
});
