// Pixels here are those of a layer: add its `offset` to get the map's.
import type { MapGrid, Point, Rect } from './map-types.ts';

interface Lattice {
  /** The box around one cell. */
  readonly width: number;
  readonly height: number;
  /** From one column, or row, to the next. */
  readonly stepX: number;
  readonly stepY: number;
  /** How far every other row, or column, is pushed. */
  readonly shiftX: number;
  readonly shiftY: number;
}

export function isStaggered({ orientation }: MapGrid): boolean {
  return orientation === 'staggered' || orientation === 'hexagonal';
}

export function isShifted(grid: MapGrid, index: number): boolean {
  return (index & 1) === (grid.staggerIndex === 'odd' ? 1 : 0);
}

/** Of any grid but an isometric one. */
function latticeOf(grid: MapGrid): Lattice {
  const { tileWidth, tileHeight } = grid;
  if (!isStaggered(grid)) {
    return { width: tileWidth, height: tileHeight, stepX: tileWidth, stepY: tileHeight, shiftX: 0, shiftY: 0 };
  }
  // Tiled rounds these cells down to an even size, so that they interlock on whole pixels.
  const width = Math.max(2, tileWidth & ~1);
  const height = Math.max(2, tileHeight & ~1);
  const side = grid.orientation === 'hexagonal' ? grid.hexSideLength : 0;
  return grid.staggerAxis === 'x'
    ? { width, height, stepX: Math.trunc((width - side) / 2) + side, stepY: height, shiftX: 0, shiftY: height / 2 }
    : { width, height, stepX: width, stepY: Math.trunc((height - side) / 2) + side, shiftX: width / 2, shiftY: 0 };
}

/** The box around a cell. A tile stands on its bottom left corner. */
export function cellBox(grid: MapGrid, x: number, y: number): Rect {
  if (grid.orientation === 'isometric') {
    const { tileWidth: width, tileHeight: height } = grid;
    return { x: ((x - y + grid.height - 1) * width) / 2, y: ((x + y) * height) / 2, width, height };
  }
  const { width, height, stepX, stepY, shiftX, shiftY } = latticeOf(grid);
  return {
    x: x * stepX + (isShifted(grid, y) ? shiftX : 0),
    y: y * stepY + (isShifted(grid, x) ? shiftY : 0),
    width,
    height,
  };
}

/** An object's coordinates in pixels. They differ only on an isometric map, whose objects lie along its axes. */
export function project(grid: MapGrid, { x, y }: Point): Point {
  if (grid.orientation !== 'isometric') return { x, y };
  return { x: (((x - y) / grid.tileHeight + grid.height) * grid.tileWidth) / 2, y: (x + y) / 2 };
}

/**
 * A range within `extent` that holds every cell under a rectangle of pixels.
 * To find the tiles that show there, first grow the rectangle by `tileOverhang`.
 */
export function cellsUnder(grid: MapGrid, pixels: Rect): Rect {
  const right = pixels.x + pixels.width;
  const bottom = pixels.y + pixels.height;
  if (grid.orientation === 'isometric') {
    const west = pixels.x / grid.tileWidth - grid.height / 2;
    const east = right / grid.tileWidth - grid.height / 2;
    const north = pixels.y / grid.tileHeight;
    const south = bottom / grid.tileHeight;
    // The half cell takes in the corners of a cell's box, which lie outside its diamond.
    const from = { x: Math.floor(north + west - 0.5), y: Math.floor(north - east - 0.5) };
    return clip(grid.extent, from, { x: Math.ceil(south + east + 0.5), y: Math.ceil(south - west + 0.5) });
  }
  const { width, height, stepX, stepY, shiftX, shiftY } = latticeOf(grid);
  const from = {
    x: Math.floor((pixels.x - width - shiftX) / stepX) + 1,
    y: Math.floor((pixels.y - height - shiftY) / stepY) + 1,
  };
  return clip(grid.extent, from, { x: Math.ceil(right / stepX), y: Math.ceil(bottom / stepY) });
}

/** The cell whose own shape holds a point. It may lie outside `extent`. */
export function cellAt(grid: MapGrid, { x, y }: Point): Point {
  // Adding zero turns -0 into 0.
  const whole = (value: number): number => Math.floor(value) + 0;
  if (grid.orientation === 'isometric') {
    const [across, down] = [x / grid.tileWidth - grid.height / 2, y / grid.tileHeight];
    return { x: whole(down + across), y: whole(down - across) };
  }
  const { width, height, stepX, stepY } = latticeOf(grid);
  const near = { x: whole(x / stepX), y: whole(y / stepY) };
  if (!isStaggered(grid)) return near;
  let [best, least] = [near, Infinity];
  for (const cell of [-1, 0].flatMap((up) => [-1, 0].map((left) => ({ x: near.x + left, y: near.y + up })))) {
    const box = cellBox(grid, cell.x, cell.y);
    const [offX, offY] = [Math.abs((2 * (x - box.x)) / width - 1), Math.abs((2 * (y - box.y)) / height - 1)];
    // How far the cell's hexagon, or diamond, would have to be scaled to reach the point.
    const scale =
      grid.staggerAxis === 'x'
        ? Math.max(offY, offX + offY * (2 - (2 * stepX) / width))
        : Math.max(offX, offY + offX * (2 - (2 * stepY) / height));
    if (scale < least) [best, least] = [cell, scale];
  }
  return best;
}

function clip(extent: Rect, from: Point, to: Point): Rect {
  const x = Math.max(from.x, extent.x);
  const y = Math.max(from.y, extent.y);
  const width = Math.max(0, Math.min(to.x, extent.x + extent.width) - x);
  const height = Math.max(0, Math.min(to.y, extent.y + extent.height) - y);
  return { x, y, width, height };
}

/** Visits a range of cells in the order in which Tiled draws them. Only orthogonal maps heed `renderOrder`. */
export function inDrawOrder(grid: MapGrid, range: Rect, visit: (x: number, y: number) => void): void {
  const { x: left, y: top, width, height } = range;
  const right = left + width - 1;
  const bottom = top + height - 1;
  if (grid.orientation === 'isometric') {
    for (let sum = left + top; sum <= right + bottom; sum++) {
      for (let x = Math.max(left, sum - bottom); x <= Math.min(right, sum - top); x++) visit(x, sum - x);
    }
  } else if (isStaggered(grid) && grid.staggerAxis === 'x') {
    const firstIsLow = Number(isShifted(grid, left));
    for (let y = top; y <= bottom; y++) {
      for (let x = left + firstIsLow; x <= right; x += 2) visit(x, y);
      for (let x = left + 1 - firstIsLow; x <= right; x += 2) visit(x, y);
    }
  } else {
    const order = grid.orientation === 'orthogonal' ? grid.renderOrder : 'right-down';
    const leftward = order.startsWith('left');
    const upward = order.endsWith('up');
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        visit(leftward ? right - column : left + column, upward ? bottom - row : top + row);
      }
    }
  }
}

/** The pixels that the cells of `extent` cover. */
export function mapBounds(grid: MapGrid): Rect {
  const { x, y, width: columns, height: rows } = grid.extent;
  if (columns === 0 || rows === 0) return { x: 0, y: 0, width: 0, height: 0 };
  if (grid.orientation === 'isometric') {
    return {
      x: cellBox(grid, x, y + rows - 1).x,
      y: cellBox(grid, x, y).y,
      width: ((columns + rows) * grid.tileWidth) / 2,
      height: ((columns + rows) * grid.tileHeight) / 2,
    };
  }
  const { width, height, stepX, stepY, shiftX, shiftY } = latticeOf(grid);
  return {
    x: x * stepX + (rows === 1 && isShifted(grid, y) ? shiftX : 0),
    y: y * stepY + (columns === 1 && isShifted(grid, x) ? shiftY : 0),
    width: (columns - 1) * stepX + width + (rows > 1 ? shiftX : 0),
    height: (rows - 1) * stepY + height + (columns > 1 ? shiftY : 0),
  };
}
