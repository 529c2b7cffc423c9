import { hypot, rect, type Rect, type Vec2 } from '../../../src/math/index.ts';

/** What a quadtree should answer, from a look at every box. */
export class Model {
  readonly boxes = new Map<number, Rect>();

  inRect(area: Rect): number[] {
    return [...this.boxes].filter(([, box]) => rect.overlaps(box, area)).map(([item]) => item);
  }

  inRadius(center: Vec2, radius: number): number[] {
    return [...this.boxes].filter(([, box]) => gap(box, center) <= radius).map(([item]) => item);
  }

  byDistance(point: Vec2, within: number): number[] {
    const away = (item: number) => gap(this.boxes.get(item)!, point);
    return this.inRadius(point, within).sort((a, b) => away(a) - away(b));
  }

  rayAll(from: Vec2, to: Vec2): { item: number; distance: number }[] {
    const [moveX, moveY] = [to.x - from.x, to.y - from.y];
    const hits = [...this.boxes].flatMap(([item, box]) => {
      const across = span(box.x, box.x + box.width, from.x, moveX);
      const down = span(box.y, box.y + box.height, from.y, moveY);
      const time = Math.max(0, across[0], down[0]);
      return time <= Math.min(1, across[1], down[1]) ? [{ item, distance: time * hypot(moveX, moveY) }] : [];
    });
    return hits.sort((a, b) => a.distance - b.distance);
  }
}

function gap(box: Rect, { x, y }: Vec2): number {
  const nearX = Math.min(Math.max(x, box.x), box.x + box.width);
  const nearY = Math.min(Math.max(y, box.y), box.y + box.height);
  return hypot(x - nearX, y - nearY);
}

function span(min: number, max: number, start: number, move: number): number[] {
  if (move === 0) return start >= min && start <= max ? [0, 1] : [1, 0];
  const times = [(min - start) / move, (max - start) / move];
  return [Math.min(...times), Math.max(...times)];
}
