import type { Box } from '../model/box.ts';
import type { Layout } from './layout.ts';
import type { Measured, Widget } from './widget.ts';

export type Align = 'start' | 'center' | 'end' | 'stretch';
export type Justify = 'start' | 'center' | 'end' | 'between';

/** Widgets side by side, or one above another. */
export interface Stack {
  readonly children: readonly Widget[];
  readonly gap: number;
  readonly align: Align;
  readonly justify: Justify;
  /** Makes a row this many cells of one width. */
  readonly cells?: number;
}

/** One that cannot stretch, having a size of its own, lies in the middle. */
const SHARES = { start: 0, between: 0, center: 0.5, stretch: 0.5, end: 1 };

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
export const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
const gapsOf = ({ children, gap, cells = children.length }: Stack): number => gap * Math.max(0, cells - 1);

/** Adds to each length its share of `extra`, by its weight. */
function shareOut(lengths: readonly number[], weights: readonly number[], extra: number): number[] {
  const total = sum(weights);
  return lengths.map((length, index) => (total > 0 ? Math.max(0, length + (extra * weights[index]) / total) : length));
}

const growthOf = ({ children }: Stack): number[] => children.map(({ options }) => options.grow ?? 0);

/** The start and the length of each, on whole pixels. */
function lineUp({ gap, justify }: Stack, lengths: readonly number[], start: number, room: number): [number, number][] {
  const spare = Math.max(0, room - sum(lengths));
  const step = gap + (justify === 'between' ? spare / Math.max(1, lengths.length - 1) : 0);
  let at = start + spare * SHARES[justify];
  return lengths.map((length) => {
    const [from, to] = [Math.round(at), Math.round(at + length)];
    at += length + step;
    return [from, to - from];
  });
}

function across(
  { align }: Stack,
  fixed: number | undefined,
  length: number,
  start: number,
  room: number,
): [number, number] {
  const own = align === 'stretch' && fixed === undefined ? room : Math.min(room, length);
  return [Math.round(start + (room - own) * SHARES[align]), own];
}

/** Where a row is too narrow, those without a width of their own give way first. */
function widthsIn(layout: Layout, row: Stack, room: number): number[] {
  const widths = row.children.map((child) => layout.measure(child, room).width);
  const free = room - gapsOf(row);
  if (row.cells) return widths.map(() => Math.max(0, Math.min(most(widths), free / row.cells!)));
  const lack = sum(widths) - free;
  if (lack <= 0) return widths;
  const flexible = widths.map((width, index) => (row.children[index].options.width === undefined ? width : 0));
  return shareOut(widths, sum(flexible) > lack ? flexible : widths, -lack);
}

export function measureRow(layout: Layout, row: Stack, room: number): Measured {
  const widths = widthsIn(layout, row, room);
  const sizes = row.children.map((child, index) => layout.measure(child, Math.floor(widths[index])));
  return {
    width: (row.cells ? most(widths) * row.cells : sum(widths)) + gapsOf(row),
    height: most(sizes.map(({ height }) => height)),
    minHeight: most(sizes.map(({ minHeight = 0 }) => minHeight)),
  };
}

export function placeRow(layout: Layout, row: Stack, box: Box): void {
  const room = box.width - gapsOf(row);
  const natural = widthsIn(layout, row, box.width);
  const widths = row.cells
    ? natural.map(() => Math.max(0, room / row.cells!))
    : shareOut(natural, growthOf(row), Math.max(0, room - sum(natural)));
  lineUp(row, widths, box.x, room).forEach(([x, width], index) => {
    const child = row.children[index];
    const [y, height] = across(row, child.options.height, layout.measure(child, width).height, box.y, box.height);
    child.place(layout, { x, y, width, height });
  });
}

export function measureColumn(layout: Layout, column: Stack, room: number): Required<Measured> {
  const sizes = column.children.map((child) => layout.measure(child, room));
  return {
    width: most(sizes.map(({ width }) => width)),
    height: sum(sizes.map(({ height }) => height)) + gapsOf(column),
    minHeight: sum(sizes.map(({ minHeight = 0 }) => minHeight)) + gapsOf(column),
  };
}

export function placeInColumn(layout: Layout, column: Stack, child: Widget, slot: Box): void {
  const [x, width] = across(column, child.options.width, layout.measure(child, slot.width).width, slot.x, slot.width);
  child.place(layout, { ...slot, x, width });
}

/** Where a column is too short, the lists in it give way. */
export function placeColumn(layout: Layout, column: Stack, box: Box): void {
  const sizes = column.children.map((child) => layout.measure(child, box.width));
  const room = box.height - gapsOf(column);
  const natural = sizes.map(({ height }) => height);
  const extra = room - sum(natural);
  const weights = extra >= 0 ? growthOf(column) : sizes.map(({ height, minHeight = height }) => height - minHeight);
  lineUp(column, shareOut(natural, weights, extra), box.y, room).forEach(([y, height], index) =>
    placeInColumn(layout, column, column.children[index], { ...box, y, height }),
  );
}
