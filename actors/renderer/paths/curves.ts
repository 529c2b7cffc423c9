import { LineCap } from '../../../src/features/shapes/line-style.ts';

export const TURN = 2 * Math.PI;
/** Device pixels by which a chord may fall short of its curve. */
const TOLERANCE = 0.04;
const MOST_CHORDS = 4096;

/** The x and y of each corner of a closed outline, in device pixels. */
export type Contour = number[];

/** The angle that one chord of a circle may span. */
export function chordAngle(radius: number): number {
  return Math.max(TURN / MOST_CHORDS, Math.min(TURN / 12, Math.sqrt((8 * TOLERANCE) / radius)));
}

/** Adds a part of an ellipse around `x`, `y`, with both of its ends. */
export function addArc(
  contour: Contour,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  start: number,
  sweep: number,
): void {
  const radius = Math.max(radiusX, radiusY);
  if (!(radius > 0)) return void contour.push(x, y);
  const chords = Math.ceil(Math.abs(sweep) / chordAngle(radius)) || 1;
  for (let chord = 0; chord <= chords; chord++) {
    const angle = start + (sweep * chord) / chords;
    contour.push(x + radiusX * Math.cos(angle), y + radiusY * Math.sin(angle));
  }
}

/** Adds the end of a line at `x`, `y`, clockwise from the contour's last point, which is on the line's edge. */
export function addCap(contour: Contour, x: number, y: number, cap: number): void {
  const [right, down] = [contour[contour.length - 2] - x, contour[contour.length - 1] - y];
  if (cap === LineCap.round) {
    const radius = Math.hypot(right, down);
    addArc(contour, x, y, radius, radius, Math.atan2(down, right), Math.PI);
  } else if (cap === LineCap.square) {
    contour.push(x + right - down, y + down + right, x - right - down, y - down + right);
  }
}

export function reversed(contour: Contour): Contour {
  return contour.map((_, index) => contour[(contour.length - 1 - index) ^ 1]);
}
