import { math, type Entity, type ReadColumn, type Vec2 } from 'stagecue';

export const TURN = 2 * Math.PI;

/** The columns of `Transform` or of `Velocity`. */
export interface Points {
  readonly x: ReadColumn<number>;
  readonly y: ReadColumn<number>;
}

export function pointOf({ x, y }: Points, entity: Entity): Vec2 {
  return { x: x[entity], y: y[entity] };
}

export function polar(angle: number, length: number): Vec2 {
  return { x: length * math.cos(angle), y: length * math.sin(angle) };
}
