import { Bounds, Matrix } from 'pixi.js';
import type { DrawItem, PathItem, PatternItem } from '../../../protocol/renderer.ts';
import type { FrameData } from '../../frame/frame-builder.ts';
import { listSpace } from '../../items/index.ts';
import { Listing } from '../../items/listing.ts';
import { reachOf } from '../../text/silhouette.ts';
import { inkOf, layOut } from '../../text/text-layout.ts';
import type { Piece } from './pieces.ts';

type Box = readonly [left: number, top: number, right: number, bottom: number];

let ruler: OffscreenCanvasRenderingContext2D | undefined;

const centred = ({ width, height }: { width: number; height: number }): Box => [
  -width / 2,
  -height / 2,
  width / 2,
  height / 2,
];

function boxAround({ contours }: PathItem): Box {
  const box = new Bounds();
  for (const contour of contours) {
    for (let at = 0; at < contour.length; at += 2)
      box.addFrame(contour[at], contour[at + 1], contour[at], contour[at + 1]);
  }
  return [box.minX, box.minY, box.maxX, box.maxY];
}

function boxOf(item: DrawItem | PathItem | PatternItem): Box {
  if (item.kind === 'path') return boxAround(item);
  if (item.kind === 'pattern') {
    const { x, y, width, height } = item.area;
    return [x, y, x + width, y + height];
  }
  if (item.kind === 'image') return centred(item.source);
  if (item.kind === 'shape') return centred(item);
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  const layout = layOut(ruler, { ...item, align: 0 });
  const { width, height } = layout;
  const { overhang } = inkOf(layout, item.size);
  const [left, top, margin] = [-item.anchorX * width, -item.anchorY * height, overhang + reachOf(item.silhouette) + 1];
  return [left - margin, top - margin, left + width + margin, top + height + margin];
}

/** The part of the pane that a piece draws on, so that a filter need not run over all of it. */
export function measurePiece(frame: FrameData, { step, space, projection, bounds }: Piece): Bounds {
  if (bounds) return bounds;
  const { width, height } = projection.surface;
  if (!step || !frame.sorted || step.look === 'fills' || step.look === 'maps') return new Bounds(0, 0, width, height);
  const listing = new Listing({ x: 0, y: 0, width, height });
  listSpace(listing, { ...frame, sorted: { ...frame.sorted, steps: [step] } }, projection, space);
  const measured = new Bounds();
  for (const item of listing.items) {
    const { a, b, c, d, e, f } = item.transform;
    measured.addFrame(...boxOf(item), new Matrix(a, b, c, d, e, f));
  }
  return measured;
}
