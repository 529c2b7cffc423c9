import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Assets } from '../../../actors/renderer/assets/assets.ts';
import { FrameBuilder, type RowStep } from '../../../actors/renderer/frame/frame-builder.ts';
import { openList, type ListRows } from '../../../actors/renderer/list/open-list.ts';
import { SpriteSorter } from '../../../actors/renderer/sprites/sprite-sorter.ts';
import { YSorter } from '../../../actors/renderer/sprites/y-sorter.ts';
import { Fonts } from '../../../actors/renderer/assets/fonts.ts';
import { component } from '../../../src/core/definitions/component.ts';
import { f32 } from '../../../src/core/definitions/field.ts';
import { viewOf } from '../../../src/core/definitions/view.ts';
import { allocateShared } from '../../../src/core/world/block.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { World } from '../../../src/core/world/world.ts';
import { Animation } from '../../../src/features/animation/animation.ts';
import { Camera } from '../../../src/features/cameras/camera.ts';
import { IN_WORLD, ON_SCREEN } from '../../../src/features/drawing/columns.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import { createExtractor } from '../../../src/features/drawing/extract.ts';
import { OnScreen } from '../../../src/features/drawing/on-screen.ts';
import { Teleport } from '../../../src/features/drawing/teleport.ts';
import { Shape } from '../../../src/features/shapes/shape.ts';
import { Sprite } from '../../../src/features/sprites/sprite.ts';
import { Text } from '../../../src/features/text/text.ts';
import { Transform } from '../../../src/features/transform/transform.ts';
import { add, at, spawn, worldOf } from './bare-world.ts';

const rowsOf = (list: DrawList) => openList(list) as ListRows;
const extract = (world: World) => createExtractor(world)(undefined);

function createOrder(): (list: DrawList) => readonly RowStep[] {
  const view = viewOf({});
  const assets = new Assets(
    () => {},
    () => {},
  );
  const frames = new FrameBuilder(assets, new Fonts(assets), view, 1, new SpriteSorter(assets, view));
  return (list) => frames.at(list, 1, 1).sorted!.steps as RowStep[];
}

/** What a list draws, from back to front. */
function drawn(list: DrawList) {
  const all = rowsOf(list);
  return createOrder()(list).flatMap(({ look, space, layer, rows }) =>
    Array.from(rows, (row) => ({ look, space, layer, x: all[look].now.x[row], from: all[look].past.x[row] })),
  );
}

describe('extraction', () => {
  it('gives an empty list for an empty world, and creates no table', () => {
    const world = new World(1);
    expect(drawn(extract(world))).toEqual([]);
    expect(world.tables.size).toBe(0);
    spawn(world, at(0, 0), Shape());
    extract(world);
    expect([...world.tables.keys()]).toEqual(['Transform', 'Shape']);
  });

  it('carries the fields of each look through a transfer', () => {
    const world = worldOf([
      at(1, 2, { rotation: 3, scaleY: -4 }),
      Shape({ radius: 5, sides: 6, blend: 1 }),
      Sprite({ image: 0xfedcba98, layer: -7 }),
      Text({ value: 'hi', font: 'serif', size: 8 }),
    ]);
    world.tick = 9;
    const sent = extract(world);
    const list = structuredClone(sent, { transfer: [sent.buffer] });
    const { shapes, sprites, texts } = rowsOf(list);
    expect(list.tick).toBe(9);
    expect(Object.values(shapes.now).map((column) => column[0])).toEqual([1, 2, 3, 1, -4]);
    expect([shapes.look.radius[0], shapes.look.sides[0], shapes.look.blend[0]]).toEqual([5, 6, 1]);
    expect([sprites.look.image[0], sprites.look.layer[0], texts.look.size[0]]).toEqual([0xfedcba98, -7, 8]);
    // It has styles only where `TextStyle` has been imported, as another test file may have done.
    expect({ style: [], ...texts.values }).toEqual({ value: ['hi'], font: ['serif'], style: [] });
  });

  it('interpolates from the past, but not an entity that had no Transform then', () => {
    const world = worldOf([at(1, 0), Shape()], [Shape()]);
    add(world, 0, at(2, 0));
    add(world, 1, at(5, 0));
    spawn(world, at(7, 0), Shape());
    expect(drawn(extract(world)).map(({ from, x }) => `${from}>${x}`)).toEqual(['1>2', '5>5', '7>7']);
    world.swap();
    expect(drawn(extract(world)).map(({ from }) => from)).toEqual([2, 5, 7]);
  });

  it('finds the odd entity in a long, unbroken run', () => {
    const world = worldOf([], ...Array.from({ length: 200 }, (_, index) => [at(index + 1, 0), Shape()]));
    add(world, 64, OnScreen());
    add(world, 127, OnScreen());
    spawn(world, at(201, 0), Shape());
    const rows = drawn(extract(world));
    expect(rows.filter(({ space }) => space === ON_SCREEN).map(({ x }) => x)).toEqual([64, 127]);
    expect(rows.filter(({ from, x }) => from === x)).toHaveLength(201);
  });

  it("ignores a game's own component with the name of a look", () => {
    expect(drawn(extract(worldOf([at(0, 0), component('Shape', { area: f32() })()])))).toEqual([]);
  });

  it('keeps each string with its row, across holes and wide gaps', () => {
    for (const gap of [1, 50]) {
      const between = Array.from({ length: gap }, () => [at(0, 0)]);
      const list = extract(worldOf([], [at(1, 0), Text({ value: 'a' })], ...between, [at(2, 0), Text({ value: 'b' })]));
      const [{ rows }] = createOrder()(list);
      expect(Array.from(rows, (row) => list.sections.texts.values.value[row])).toEqual(['a', 'b']);
    }
  });

  it('reuses a spare buffer unless it is too small or was transferred away', () => {
    const next = createExtractor(worldOf([at(0, 0), Shape()]));
    const { buffer } = next(undefined);
    expect(next(buffer).buffer).toBe(buffer);
    expect(next(new ArrayBuffer(8)).buffer.byteLength).toBeGreaterThan(8);
    structuredClone(buffer, { transfer: [buffer] });
    expect(createExtractor(new World(1))(buffer).buffer).not.toBe(buffer);
  });

  it('follows a shared world as it grows and rolls back', () => {
    const world = new World(1, allocateShared);
    const next = createExtractor(world);
    expect(drawn(next(undefined))).toHaveLength(0);
    spawn(world, at(1, 0), Shape());
    world.swap();
    for (let index = 0; index < 5000; index++) spawn(world, at(index, 0), Shape());
    expect(drawn(next(undefined)).at(-1)?.x).toBe(4999);
    world.rollBack();
    expect(drawn(next(undefined)).map(({ x }) => x)).toEqual([1]);
  });

  it('orders any world by space, layer, look and entity, whatever the spare buffer held', () => {
    const layer = fc.option(fc.constantFrom(-0x8000_0000, -1, 0, 0x7fff_ffff), { freq: 2 });
    const entity = fc.record({
      gap: fc.nat(3),
      placed: fc.boolean(),
      screen: fc.boolean(),
      layers: fc.tuple(layer, layer, layer),
    });
    const looks = [Shape, Sprite, Text];
    const names = ['shapes', 'sprites', 'texts'];
    fc.assert(
      fc.property(fc.array(entity, { maxLength: 60, size: 'max' }), fc.boolean(), (entities, dense) => {
        const world = new World(1);
        const expected = entities.flatMap(({ gap, placed, screen, layers }, x) => {
          for (let index = 0; index < gap && !dense; index++) world.spawn();
          const made = spawn(world, ...(placed || dense ? [at(x, 0)] : []), ...(screen ? [OnScreen()] : []));
          return layers.flatMap((layer, look) => {
            if (layer === null) return [];
            add(world, made, looks[look]({ layer }));
            return placed || dense
              ? [{ look: names[look], space: screen ? ON_SCREEN : IN_WORLD, layer, x, from: x }]
              : [];
          });
        });
        expected.sort(
          (a, b) => a.space - b.space || a.layer - b.layer || names.indexOf(a.look) - names.indexOf(b.look),
        );
        expect(drawn(createExtractor(world)(new Uint8Array(50_000).fill(1).buffer))).toEqual(expected);
      }),
    );
  });
});

describe('a buffer that comes back', () => {
  it('is given only the columns that changed', () => {
    const world = worldOf([at(1, 0), Sprite({ tint: 5 })]);
    const next = createExtractor(world);
    const first = next(undefined);
    rowsOf(first).sprites.look.tint[0] = 6;
    world.table(Transform).storage<Column>('x').markWritten();
    const second = next(first.buffer);
    expect(second.sections.sprites.stamps).toEqual({ ...first.sections.sprites.stamps, changes: expect.anything() });
    expect(rowsOf(second).sprites.look.tint[0]).toBe(6);
    expect(rowsOf(createExtractor(world)(first.buffer)).sprites.look.tint[0]).toBe(5);
  });

  it('is given only the rows that a spawn or a despawn changed', () => {
    const world = worldOf(...Array.from({ length: 1000 }, () => [at(1, 0), Sprite({ tint: 5 })]));
    const next = createExtractor(world);
    const first = next(undefined);
    rowsOf(first).sprites!.look.tint.fill(6);
    world.despawn(3);
    spawn(world, at(2, 0), Sprite({ tint: 7 }));
    const { tint } = rowsOf(next(first.buffer)).sprites!.look;
    expect([tint[2], tint[3], tint[999], tint[1000]]).toEqual([6, 0, 6, 7]);
  });

  it('holds what a new one would, whatever happened and whichever lists were dropped', () => {
    const parts = (n: number) => [
      at(n, -n, { rotation: n }),
      Sprite({ layer: n % 2, ySort: n > 3 }),
      Shape({ color: n }),
      OnScreen(),
      Animation({ time: n }),
    ];
    const deed = fc.tuple(fc.nat(11), fc.nat(7), fc.nat(7));
    const contents = (list: DrawList) => {
      const { sprites, shapes } = rowsOf(list);
      return [sprites, shapes as unknown as typeof sprites].map(({ space, now, past, look, animation }) => ({
        space,
        now,
        past,
        look,
        animation,
      }));
    };
    fc.assert(
      fc.property(fc.array(deed, { maxLength: 50, size: 'max' }), (deeds) => {
        const world = worldOf(...[0, 1, 2, 3].map((n) => parts(n).slice(0, 2)));
        const next = createExtractor(world);
        const order = createOrder();
        const pool: ArrayBuffer[] = [];
        for (const [what, entity, n] of deeds) {
          if (what < 5 && world.slots.alive(entity)) add(world, entity, parts(n)[what]);
          if (what === 5) spawn(world, ...parts(n).slice(0, 3));
          if (what === 6) world.despawn(entity);
          if (what === 7 && world.slots.alive(entity)) add(world, entity, at(n, n), Teleport({ tick: world.tick }));
          if (what === 8) world.rollBack();
          if (what < 9) continue;
          const list = next(pool[n % 3]);
          pool[n % 3] = list.buffer;
          const fresh = extract(world);
          expect(contents(list)).toEqual(contents(fresh));
          if (what < 11) expect(order(list)).toEqual(createOrder()(fresh));
          world.swap();
          world.tick++;
        }
      }),
    );
  });
});

describe('y-sort', () => {
  it('puts the sprites that ask for it last in their layer, by y and then by entity', () => {
    const sprite = fc.record({
      y: fc.oneof(fc.float({ noNaN: true }), fc.constantFrom(0, -0, 1)),
      ySort: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(sprite, { size: 'medium' }), (sprites) => {
        const world = worldOf(...sprites.map(({ y, ySort }, x) => [at(x, y), Sprite({ ySort })]));
        const expected = [...sprites.entries()].sort(
          ([, a], [, b]) => +a.ySort - +b.ySort || (a.ySort ? a.y - b.y || 0 : 0),
        );
        expect(drawn(extract(world)).map(({ x }) => x)).toEqual(expected.map(([x]) => x));
      }),
    );
  });

  it('agrees with a plain sort, however many rows moved, came or went since the last time', () => {
    const height = fc.oneof(fc.float({ noNaN: true }), fc.constantFrom(0, -0, 1, -1));
    const moves = fc.array(fc.tuple(fc.nat(199), fc.option(height)), { maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(1), moves), { maxLength: 6 }), (rounds) => {
        const sorter = new YSorter();
        const y = new Float32Array(200);
        const present = new Set<number>();
        for (const [list, changes] of rounds) {
          for (const [row, to] of changes) {
            if (to === null) present.delete(row);
            else y[row] = (present.add(row), to);
          }
          const rows = Uint32Array.from(present).sort();
          const sorted = new Uint32Array(rows.length);
          sorter.sort(list, rows, y, sorted);
          expect([...sorted]).toEqual([...rows].sort((a, b) => y[a] - y[b] || 0));
        }
      }),
      { numRuns: 30, seed: 1 },
    );
  });
});

describe('cameras in a list', () => {
  it('have both ticks, unless they are new', () => {
    const world = worldOf([Camera()], [at(1, 2), Camera({ zoom: 2 })], [at(9, 9)]);
    add(world, 1, at(3, 4), Camera({ zoom: 4 }));
    add(world, 2, Camera({ zoom: 3 }));
    expect(extract(world).cameras).toMatchObject([
      { past: { x: 1, y: 2, zoom: 2 }, now: { entity: 1, x: 3, y: 4, zoom: 4 } },
      { past: { zoom: 3 }, now: { entity: 2 } },
    ]);
  });
});
