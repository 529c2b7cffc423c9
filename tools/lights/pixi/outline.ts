import type { Wall } from '../wall-list.ts';

/** A wall, made ready for rays. */
export interface Outline extends Wall {
  /** Above 0 for a circle, which has no corners or sides. */
  readonly radius: number;
  /** x and y of each. */
  readonly corners: readonly number[];
  /** For each, x and y of its outward normal, and its distance from the wall's place along that. */
  readonly sides: readonly number[];
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** The same for walls of the same form. */
  readonly key: string;
}

function sidesOf(corners: readonly number[]): number[] {
  const edges = Array.from({ length: corners.length / 2 }, (_, index) => {
    const [x, y, nextX, nextY] = [0, 1, 2, 3].map((step) => corners[(2 * index + step) % corners.length]);
    return { x, y, across: nextX - x, down: nextY - y };
  });
  const winding = Math.sign(edges.reduce((sum, { x, y, across, down }) => sum + x * down - y * across, 0));
  return edges.flatMap(({ x, y, across, down }) => {
    const length = Math.hypot(across, down) * winding;
    return length === 0 ? [] : [down / length, -across / length, (x * down - y * across) / length];
  });
}

/** Gives none for a wall that has no area. */
export function outlineOf(wall: Wall): Outline[] {
  const { form } = wall;
  const radius = form.length === 1 ? form[0] : 0;
  const [x, y] = form;
  const corners = form.length === 1 ? [] : form.length === 2 ? [-x, -y, x, -y, x, y, -x, y] : form;
  const sides = sidesOf(corners);
  const [halfWidth, halfHeight] = [0, 1].map((axis) =>
    Math.max(radius, ...corners.filter((_, at) => at % 2 === axis).map(Math.abs)),
  );
  if (!(radius > 0 || sides.length > 0)) return [];
  return [{ ...wall, radius, corners, sides, halfWidth, halfHeight, key: `${wall.isStatic} ${form}` }];
}
