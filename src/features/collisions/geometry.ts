// A box and a circle are both a box with rounded corners, and so is the set of offsets at which two of those overlap.
// So every test here is of one point against one rounded box at the origin, or with a polygon, a rounded outline.
import { Outline, type Core } from './outline.ts';

/** A rounded box at the origin, a point, and what the last test of the two found. */
export class Probe {
  halfWidth = 0;
  halfHeight = 0;
  radius = 0;
  x = 0;
  y = 0;
  /** The unit vector out of the box, towards the point. */
  normalX = 0;
  normalY = 0;
  /** From `measure`: how far the point is outside the box, or if negative, inside. */
  distance = 0;
  /** From `cast`: the share of the move after which the point enters the box. */
  time = 0;
  /** Whether the normal is that of a corner, and of no face. */
  onCorner = false;
  /** It stands in for the box while either shape is a polygon. */
  outline: Outline | undefined = undefined;
  #spareOutline: Outline | undefined;

  setOutline(own: Core, other: Core): void {
    this.outline = (this.#spareOutline ??= new Outline()).set(own, other);
  }

  measure(): number {
    if (this.outline) return (this.distance = this.outline.measure(this));
    const gapX = Math.abs(this.x) - this.halfWidth;
    const gapY = Math.abs(this.y) - this.halfHeight;
    const corner = gapX > 0 && gapY > 0;
    const reach = corner ? Math.sqrt(gapX * gapX + gapY * gapY) : Math.max(gapX, gapY);
    const alongX = corner ? gapX / reach : gapX > gapY ? 1 : 0;
    const alongY = corner ? gapY / reach : 1 - alongX;
    this.normalX = this.x < 0 ? 0 - alongX : alongX;
    this.normalY = this.y <= 0 ? 0 - alongY : alongY;
    this.onCorner = corner;
    return (this.distance = reach - this.radius);
  }

  /** Whether the point is within `margin` of a sharp corner or beyond it, where no face is against it. */
  atCorner(margin: number): boolean {
    if (this.outline) return this.radius === 0 && this.outline.atCorner(this, margin);
    const inset = Math.max(this.halfWidth - Math.abs(this.x), this.halfHeight - Math.abs(this.y));
    return this.radius === 0 && inset <= margin;
  }

  shrink(margin: number): void {
    if (this.radius > 0) {
      this.radius = Math.max(0, this.radius - margin);
    } else if (this.outline) {
      this.outline.inset = margin;
    } else {
      this.halfWidth = Math.max(0, this.halfWidth - margin);
      this.halfHeight = Math.max(0, this.halfHeight - margin);
    }
  }

  /** How far `shrink` has drawn in the surface at the normal. */
  depthOfShrunk(margin: number): number {
    return this.radius > 0 ? margin : margin * (Math.abs(this.normalX) + Math.abs(this.normalY));
  }

  /** Whether the point enters the box as it moves. One that starts inside does not. */
  cast(moveX: number, moveY: number): boolean {
    if (this.outline) return this.outline.cast(this, moveX, moveY);
    const { x, y, halfWidth, halfHeight, radius } = this;
    const reachX = halfWidth + radius;
    const reachY = halfHeight + radius;
    if ((moveX === 0 && Math.abs(x) > reachX) || (moveY === 0 && Math.abs(y) > reachY)) return false;
    const signX = Math.sign(moveX);
    const signY = Math.sign(moveY);
    const enterX = moveX === 0 ? -Infinity : (-signX * reachX - x) / moveX;
    const enterY = moveY === 0 ? -Infinity : (-signY * reachY - y) / moveY;
    const leaveX = moveX === 0 ? Infinity : (signX * reachX - x) / moveX;
    const leaveY = moveY === 0 ? Infinity : (signY * reachY - y) / moveY;
    const enter = Math.max(enterX, enterY);
    if (enter > 1 || Math.max(enter, 0) > Math.min(leaveX, leaveY)) return false;
    const atX = x + moveX * Math.max(enter, 0);
    const atY = y + moveY * Math.max(enter, 0);
    if (radius > 0 && Math.abs(atX) > halfWidth && Math.abs(atY) > halfHeight) {
      return this.castAtCircle(x - Math.sign(atX) * halfWidth, y - Math.sign(atY) * halfHeight, moveX, moveY);
    }
    if (enter < 0) return false;
    this.time = enter + 0;
    this.normalX = enterX > enterY ? -signX : 0;
    this.normalY = enterX > enterY ? 0 : -signY;
    this.onCorner = false;
    return true;
  }

  /** The same against a circle of the probe's radius, from `x, y` off its centre. */
  castAtCircle(x: number, y: number, moveX: number, moveY: number): boolean {
    const speed = moveX * moveX + moveY * moveY;
    const towards = -(x * moveX + y * moveY);
    const across = x * moveY - y * moveX;
    const room = speed * this.radius * this.radius - across * across;
    if (towards <= 0 || room < 0) return false;
    const time = (towards - Math.sqrt(room)) / speed;
    if (time < 0 || time > 1) return false;
    this.time = time;
    this.normalX = (x + moveX * time) / this.radius;
    this.normalY = (y + moveY * time) / this.radius;
    this.onCorner = true;
    return true;
  }
}
