// `Lighting.walls` is one flat list of numbers, since it is copied to the renderer in every tick.

/** A solid collider. */
export interface Wall {
  readonly entity: number;
  readonly layer: number;
  readonly isStatic: boolean;
  readonly x: number;
  readonly y: number;
  /** The way to where it was a tick before. */
  readonly backX: number;
  readonly backY: number;
  /** A circle's radius; or a box's half width and height; or x and y of each corner of a polygon, from `x`, `y`. */
  readonly form: readonly number[];
}

const HEAD = 8;

export function packWall(list: number[], { entity, layer, isStatic, x, y, backX, backY, form }: Wall): void {
  list.push(entity, layer, Number(isStatic), x, y, backX, backY, form.length);
  for (const value of form) list.push(value);
}

export function unpackWalls(list: readonly number[]): Wall[] {
  const walls: Wall[] = [];
  for (let at = 0; at + HEAD <= list.length;) {
    const [entity, layer, isStatic, x, y, backX, backY, length] = list.slice(at, (at += HEAD));
    const form = list.slice(at, (at += Math.max(0, length)));
    walls.push({ entity, layer, isStatic: isStatic !== 0, x, y, backX, backY, form });
  }
  return walls;
}
