import { math, type Vec2 } from 'stagecue';

const CELL = 16;
const keyOf = ({ x, y }: Vec2): number => Math.floor(y / CELL) * 1000 + Math.floor(x / CELL);
const middleOf = (key: number): Vec2 => ({ x: ((key % 1000) + 0.5) * CELL, y: (Math.floor(key / 1000) + 0.5) * CELL });
const SIDES = [-1, 1, -1000, 1000];

type Wall = Vec2 & { width: number; height: number };

/** The way to one goal, from anywhere among some walls. */
export class Route {
  private readonly goal: Vec2;
  private readonly blocked = new Set<number>();
  private readonly steps = new Map<number, number>();

  constructor(walls: readonly Wall[], goal: Vec2) {
    this.goal = goal;
    for (const { x, y, width, height } of walls) {
      for (let dy = 1; dy < height; dy += CELL) {
        for (let dx = 1; dx < width; dx += CELL)
          this.blocked.add(keyOf({ x: x - width / 2 + dx, y: y - height / 2 + dy }));
      }
    }
    this.steps.set(keyOf(goal), 0);
    for (const [key, count] of this.steps) {
      for (const side of SIDES) {
        if (count < 150 && !this.blocked.has(key + side) && !this.steps.has(key + side))
          this.steps.set(key + side, count + 1);
      }
    }
  }

  /** The middle of the farthest cell on the way, up to four, that lies in one straight line from here. */
  next(from: Vec2): Vec2 {
    const start = keyOf(from);
    if (!this.steps.has(start))
      throw new Error(`There is no way from ${from.x}, ${from.y} to ${this.goal.x}, ${this.goal.y}.`);
    const nearer = (key: number, side: number): boolean => this.steps.get(key + side) === this.steps.get(key)! - 1;
    const open = SIDES.filter((side) => nearer(start, side));
    if (open.length === 0) return this.goal;
    const corner = start + open[0] + (open[1] ?? 0);
    if (open.length === 2 && this.steps.get(corner) === this.steps.get(start)! - 2) return middleOf(corner);
    let key = start + open[0];
    const centred = math.vec2.distance(from, middleOf(start)) < 8;
    for (let n = 1; centred && n < 4 && nearer(key, open[0]); n++) key += open[0];
    return middleOf(key);
  }
}
