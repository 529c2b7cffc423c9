import type { ShapeItem } from '../../protocol/renderer.ts';

const TURN = 2 * Math.PI;

function trace(
  pen: OffscreenCanvasRenderingContext2D,
  { radius, sides }: ShapeItem,
  across: number,
  down: number,
): void {
  if (radius === 0) return pen.rect(-across, -down, 2 * across, 2 * down);
  pen.moveTo(across, 0);
  if (sides === 0) pen.ellipse(0, 0, across, down, 0, 0, TURN);
  for (let corner = 1; corner < sides; corner++) {
    pen.lineTo(across * Math.cos((corner * TURN) / sides), down * Math.sin((corner * TURN) / sides));
  }
  pen.closePath();
}

export function drawShape(pen: OffscreenCanvasRenderingContext2D, shape: ShapeItem): void {
  const { width, height, radius, sides, outline } = shape;
  const { a, b, c, d, e, f } = shape.transform;
  pen.setTransform(a, b, c, d, e, f);
  if (radius === 0 && outline === 0) return pen.fillRect(-width / 2, -height / 2, width, height);
  pen.beginPath();
  trace(pen, shape, width / 2, height / 2);
  if (outline === 0) return pen.fill();
  // A stroke would stretch with each axis, and an outline is as wide all round.
  const [scaleX, scaleY] = [Math.hypot(a, b), Math.hypot(c, d)];
  const inset = (outline * Math.min(scaleX, scaleY)) / (sides > 0 ? Math.cos(Math.PI / sides) : 1);
  const [across, down] = [width / 2 - inset / scaleX, height / 2 - inset / scaleY];
  if (across > 0 && down > 0) trace(pen, shape, across, down);
  pen.fill('evenodd');
}
