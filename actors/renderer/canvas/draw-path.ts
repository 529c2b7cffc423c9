import type { PathItem } from '../../protocol/renderer.ts';

export function drawPath(pen: OffscreenCanvasRenderingContext2D, { transform, contours }: PathItem): void {
  pen.setTransform(transform);
  pen.beginPath();
  for (const points of contours) {
    pen.moveTo(points[0], points[1]);
    for (let at = 2; at < points.length; at += 2) pen.lineTo(points[at], points[at + 1]);
  }
  pen.fill();
}
