import { describe, expect, it } from 'vitest';
import { cellBox, cellsUnder, inDrawOrder, mapBounds } from '../../../src/formats/maps/grid.ts';
import type { MapGrid, Rect } from '../../../src/formats/maps/map-types.ts';
import { apply, objectBounds, placeTile, tileOverhang } from '../../../src/formats/maps/placement.ts';
import { D, H, SHEET, TURN, V, mapIn, objectsOf, smallMap } from './fixtures.ts';

function grid(more: Partial<MapGrid>): MapGrid {
  return {
    orientation: 'orthogonal',
    renderOrder: 'right-down',
    width: 3,
    height: 2,
    tileWidth: 32,
    tileHeight: 16,
    staggerAxis: 'y',
    staggerIndex: 'odd',
    hexSideLength: 8,
    extent: { x: 0, y: 0, width: 3, height: 2 },
    ...more,
  };
}

const overlap = (a: Rect, b: Rect) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

describe.each<[Partial<MapGrid>, number[], number[], string]>([
  [{}, [32, 16], [96, 32], '00 10 20 01 11 21'],
  [{ renderOrder: 'left-up' }, [32, 16], [96, 32], '21 11 01 20 10 00'],
  [{ orientation: 'isometric' }, [16, 16], [80, 40], '00 01 10 11 20 21'],
  [{ orientation: 'staggered' }, [48, 8], [112, 24], '00 10 20 01 11 21'],
  [{ orientation: 'staggered', staggerAxis: 'x' }, [16, 24], [64, 40], '00 20 10 01 21 11'],
  [{ orientation: 'hexagonal', staggerIndex: 'even' }, [32, 12], [112, 28], '00 10 20 01 11 21'],
  [{ orientation: 'hexagonal', staggerAxis: 'x', staggerIndex: 'even' }, [20, 16], [72, 40], '10 00 20 11 01 21'],
])('the grid %j', (more, [x, y], [width, height], order) => {
  it('places cells, bounds them and orders them', () => {
    const small = grid(more);
    const visited: string[] = [];
    inDrawOrder(small, small.extent, (x, y) => visited.push(`${x}${y}`));
    expect(cellBox(small, 1, 1)).toEqual({ x, y, width: 32, height: 16 });
    expect(mapBounds(small)).toEqual({ x: 0, y: 0, width, height });
    expect(visited.join(' ')).toBe(order);
  });

  it('finds every cell under a rectangle, and few others', () => {
    const wide = grid({ ...more, extent: { x: -15, y: -15, width: 30, height: 30 } });
    for (let i = 0; i < 40; i++) {
      const pixels = { x: ((i * 37) % 160) - 80, y: ((i * 23) % 100) - 50, width: 1 + i, height: 1 + (i % 17) };
      const range = cellsUnder(wide, pixels);
      let missed = 0;
      inDrawOrder(wide, wide.extent, (x, y) => {
        if (overlap(cellBox(wide, x, y), pixels) && !overlap({ x, y, width: 1, height: 1 }, range)) missed++;
      });
      expect([missed, range.width * range.height <= 36]).toEqual([0, true]);
    }
  });
});

describe('placing', () => {
  const tall = { ...SHEET, tileheight: 32, tileoffset: { x: 1, y: 2 } };
  const mapWith = (more: object, objects: object[] = []) => mapIn(smallMap({ type: 'objectgroup', objects }, more));

  it.each([
    [0, 1, -14],
    [H, 17, -14],
    [V, 1, 18],
    [D, 1, 2],
    [D + H, 33, 2],
    [D + H + V, 33, 18],
  ])('stands a tall tile with flips %i on its cell', async (flips, x, y) => {
    const map = await mapWith({ tilesets: [tall] });
    expect(apply(placeTile(map, flips + 1)!, { x: 0, y: 0 })).toEqual({ x, y });
    expect(tileOverhang(map)).toBe(17);
  });

  it('fits a tile to the cell where its tileset says so', async () => {
    const tileset = { ...SHEET, tileheight: 32, tilerendersize: 'grid', fillmode: 'preserve-aspect-fit' };
    expect(placeTile(await mapWith({ tilesets: [tileset] }), 1)).toEqual({ a: 0.5, b: 0, c: 0, d: 0.5, tx: 4, ty: 0 });
  });

  it('turns a hexagon by 60° and 120°', async () => {
    const map = await mapWith({ orientation: 'hexagonal', hexsidelength: 8 });
    expect(placeTile(map, D + 1)!.a).toBeCloseTo(0.5);
    expect(apply(placeTile(map, D + TURN + 1)!, { x: 0, y: 0 })).toEqual({ x: 16, y: 16 });
  });

  it('anchors a tile object at its bottom left, and turns it about that point', async () => {
    const object = { gid: 1, x: 100, y: 50, width: 32, height: 8 };
    const map = await mapWith({}, [object, { ...object, rotation: 90 }, { ...object, gid: 0 }]);
    expect(objectsOf(map).map((one) => objectBounds(map, one))).toEqual([
      { x: 100, y: 42, width: 32, height: 8 },
      { x: 100, y: 50, width: 8, height: 32 },
      { x: 100, y: 50, width: 32, height: 8 },
    ]);
  });

  it('projects the objects of an isometric map', async () => {
    const map = await mapWith({ orientation: 'isometric', tilewidth: 32 }, [
      { x: 16, width: 16, height: 16 },
      { gid: 1, x: 16 },
    ]);
    const [square, tile] = objectsOf(map);
    expect(objectBounds(map, square)).toEqual(cellBox(map, 1, 0));
    expect(objectBounds(map, tile)).toEqual({ x: 40, y: -8, width: 16, height: 16 });
  });
});
