/** A point or a direction in the plane. */
export interface Vec2 {
  x: number;
  y: number;
}

/** A point or a direction in space. */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** An axis-aligned rectangle that includes its edges. `x, y` is its top-left corner; the size is not negative. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}
