export const CONSTRAINT = {
  STRIDE: 6,
  /** The unit vector from the second body towards the first. */
  NORMAL_X: 0,
  NORMAL_Y: 1,
  /** The gap along the normal while both values are zero. */
  GAP: 2,
  /** The first body's part in closing it. The second has the rest. */
  SHARE: 3,
  /** How far they have been pushed apart. It can be taken back, but never falls below zero. */
  PUSHED: 4,
  /** How deep they can overlap before their centres pass. */
  REACH: 5,
} as const;
const { STRIDE, NORMAL_X, NORMAL_Y, GAP, SHARE, PUSHED, REACH } = CONSTRAINT;
const LANES = 4;
const LEAST_FOR_LANES = 256;

/** Each keeps one body on one side of another: along a normal, the gap between two moves, or velocities, is not negative. */
export class Constraints {
  count = 0;
  /** The two slots of each. */
  ends = new Int32Array(2 * 64);
  data = new Float64Array(STRIDE * 64);

  reserve(more: number): void {
    const { ends, data, count } = this;
    if (2 * (count + more) <= ends.length) return;
    const capacity = Math.ceil(1.25 * (count + more));
    (this.ends = new Int32Array(2 * capacity)).set(ends);
    (this.data = new Float64Array(STRIDE * capacity)).set(data);
  }

  /** Room must have been reserved. */
  add(a: number, b: number, normalX: number, normalY: number, gap: number, share: number, reach: number): void {
    const { ends, data } = this;
    const index = this.count++;
    const at = STRIDE * index;
    ends[2 * index] = a;
    ends[2 * index + 1] = b;
    data[at + NORMAL_X] = normalX;
    data[at + NORMAL_Y] = normalY;
    data[at + GAP] = gap;
    data[at + SHARE] = share;
    data[at + PUSHED] = 0;
    data[at + REACH] = reach;
  }

  gap(index: number, values: Float64Array): number {
    const { ends, data } = this;
    const a = ends[2 * index] << 1;
    const b = ends[2 * index + 1] << 1;
    const at = STRIDE * index;
    return (
      data[at + GAP] +
      (values[a] - values[b]) * data[at + NORMAL_X] +
      (values[a + 1] - values[b + 1]) * data[at + NORMAL_Y]
    );
  }

  /** One pass of projected Gauss-Seidel, which overshoots by `gain`. Gives the sum of its changes. */
  relax(values: Float64Array, gain: number): number {
    const { ends, data } = this;
    const end = this.count << 1;
    // Neighbours in the list share a body, so each would wait for the last. It takes turns among distant parts instead.
    const lane = (this.count < LEAST_FOR_LANES ? this.count : Math.ceil(this.count / LANES)) << 1;
    let total = 0;
    for (let index = 0, first = 0; first < lane; index = index + lane < end ? index + lane : (first += 2)) {
      const at = Math.imul(index, STRIDE / 2);
      const a = ends[index] << 1;
      const b = ends[index | 1] << 1;
      const normalX = data[at];
      const normalY = data[(at + NORMAL_Y) | 0];
      const pushed = data[(at + PUSHED) | 0];
      const share = data[(at + SHARE) | 0];
      const aX = values[a];
      const aY = values[a | 1];
      const bX = values[b];
      const bY = values[b | 1];
      const wanted = pushed - gain * (data[(at + GAP) | 0] + (aX - bX) * normalX + (aY - bY) * normalY);
      // The larger of it and zero, without a branch.
      const next = (wanted + Math.abs(wanted)) * 0.5;
      const change = next - pushed;
      data[(at + PUSHED) | 0] = next;
      values[a] = aX + change * (normalX * share);
      values[a | 1] = aY + change * (normalY * share);
      values[b] = bX - change * (normalX * (1 - share));
      values[b | 1] = bY - change * (normalY * (1 - share));
      total += Math.abs(change);
    }
    return total;
  }
}
