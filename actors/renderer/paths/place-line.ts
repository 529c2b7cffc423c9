import { LineCap } from '../../../src/features/shapes/line-style.ts';
import type { ListRows } from '../list/open-list.ts';
import { lagOf, type Projection } from '../projection/projection.ts';
import { axesAt } from '../projection/row-axes.ts';
import { isZero, snapSpan } from '../projection/snap.ts';

/** A line with its caps, as a turned rectangle in a viewport's pixels. */
export interface PlacedLine {
  x: number;
  y: number;
  halfLength: number;
  halfWidth: number;
  angle: number;
  round: boolean;
}

const line: PlacedLine = { x: 0, y: 0, halfLength: 0, halfWidth: 0, angle: 0, round: false };

/** The share of its way at which a line enters, or with a `side` of 1 leaves, the stretch from 0 to `size`. */
function crossing(from: number, way: number, size: number, margin: number, side: number): number {
  if (way === 0) return from > -margin && from < size + margin ? side * Infinity : NaN;
  return (size / 2 + side * Math.sign(way) * (size / 2 + margin) - from) / way;
}

function snapLine({ originX, originY }: Projection): void {
  const level = isZero(Math.sin(line.angle));
  if (!level && !isZero(Math.cos(line.angle))) return;
  const { middle: x, half: across } = snapSpan(line.x, level ? line.halfLength : line.halfWidth, originX);
  const { middle: y, half: down } = snapSpan(line.y, level ? line.halfWidth : line.halfLength, originY);
  line.x = x;
  line.y = y;
  line.halfLength = across;
  line.halfWidth = down;
  line.angle = 0;
}

/** The part of a row's line that is near the viewport, if any. The result lasts until the next call. */
export function placeLine(projection: Projection, lines: ListRows['lines'], row: number): PlacedLine | undefined {
  const { look, values: past } = lines;
  const { surface } = projection;
  const { a, b, c, d, e, f } = axesAt(projection, lines, row);
  const halfWidth = (look.width[row] * Math.sqrt(Math.min(a * a + b * b, c * c + d * d))) / 2;
  if (!(look.alpha[row] > 0 && halfWidth > 0 && halfWidth < Infinity)) return undefined;
  let fromX = look.fromX[row];
  let fromY = look.fromY[row];
  let toX = look.toX[row];
  let toY = look.toY[row];
  // The line jumps as a whole or not at all, so that an end that is held still against a jump stays still.
  const lag = Math.min(
    lagOf(projection, past.fromX[row] - fromX, past.fromY[row] - fromY),
    lagOf(projection, past.toX[row] - toX, past.toY[row] - toY),
    lagOf(projection, lines.past.x[row] - lines.now.x[row], lines.past.y[row] - lines.now.y[row]),
  );
  if (lag > 0) {
    fromX += (past.fromX[row] - fromX) * lag;
    fromY += (past.fromY[row] - fromY) * lag;
    toX += (past.toX[row] - toX) * lag;
    toY += (past.toY[row] - toY) * lag;
  }
  const x = e + a * fromX + c * fromY;
  const y = f + b * fromX + d * fromY;
  const wayX = a * (toX - fromX) + c * (toY - fromY);
  const wayY = b * (toX - fromX) + d * (toY - fromY);
  // A GPU's sines are too coarse for a quad that reaches far beyond the picture.
  const margin = 2 * halfWidth + 2;
  const enters = Math.max(
    0,
    crossing(x, wayX, surface.width, margin, -1),
    crossing(y, wayY, surface.height, margin, -1),
  );
  const leaves = Math.min(1, crossing(x, wayX, surface.width, margin, 1), crossing(y, wayY, surface.height, margin, 1));
  line.round = look.cap[row] === LineCap.round;
  line.x = x + (wayX * (enters + leaves)) / 2;
  line.y = y + (wayY * (enters + leaves)) / 2;
  line.halfLength = (Math.sqrt(wayX * wayX + wayY * wayY) * (leaves - enters)) / 2;
  if (line.round || look.cap[row] === LineCap.square) line.halfLength += halfWidth;
  line.halfWidth = halfWidth;
  line.angle = Math.atan2(wayY, wayX);
  if (!(enters <= leaves && line.halfLength > 0)) return undefined;
  if (surface.snap) snapLine(projection);
  return line;
}
