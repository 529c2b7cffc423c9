import { checkOptions, checkWhole, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Rect, Vec2 } from '../../math/index.ts';
import type { Limits } from './node.ts';
import type { QuadtreeOptions } from './types.ts';

const MAX_DEPTH = 32;
/** 87,381 nodes. Each level more is four times the memory. */
const MAX_FIXED_DEPTH = 8;

export function readLimits(options: QuadtreeOptions): Limits {
  checkOptions('Quadtree', options, ['maxObjects', 'maxDepth', 'fixedDepth']);
  const { maxObjects = 16, maxDepth = 12, fixedDepth } = options;
  if (fixedDepth === undefined) {
    checkWhole('The maxObjects of a Quadtree', maxObjects, 1, Number.MAX_SAFE_INTEGER);
    checkWhole('The maxDepth of a Quadtree', maxDepth, 0, MAX_DEPTH);
    return { maxObjects, minDepth: 0, maxDepth };
  }
  if (options.maxObjects !== undefined || options.maxDepth !== undefined) {
    throw new GameError(
      'A Quadtree with a fixedDepth never splits, so it has no use for maxObjects or maxDepth.\n' +
        'Remove them, or remove `fixedDepth`.',
    );
  }
  checkWhole('The fixedDepth of a Quadtree', fixedDepth, 0, MAX_FIXED_DEPTH);
  return { maxObjects, minDepth: fixedDepth, maxDepth: fixedDepth };
}

function isSpan(start: number, size: number): boolean {
  return Number.isFinite(start) && Number.isFinite(size) && size >= 0 && start + size < Infinity;
}

function shownFields<V extends object>(value: V, keys: readonly (keyof V & string)[]): string {
  if (typeof value !== 'object' || value === null) return shown(value);
  return `{ ${keys.map((key) => `${key}: ${shown(value[key])}`).join(', ')} }`;
}

export function checkRect(method: string, rect: Readonly<Rect>, item?: unknown): void {
  if (rect && isSpan(rect.x, rect.width) && isSpan(rect.y, rect.height)) return;
  const owner = item === undefined ? '' : ` for ${shown(item)}`;
  throw new GameError(
    `${method} got the box ${shownFields(rect, ['x', 'y', 'width', 'height'])}${owner}.\n` +
      'Pass { x, y, width, height } with every edge finite, and no negative size.',
  );
}

export function checkPoint(method: string, point: Readonly<Vec2>): void {
  if (point && Number.isFinite(point.x) && Number.isFinite(point.y)) return;
  throw new GameError(`${method} got the point ${shownFields(point, ['x', 'y'])}.\nPass { x, y } with finite numbers.`);
}

export function checkDistance(method: string, name: string, distance: number): void {
  if (Number.isFinite(distance) && distance >= 0) return;
  throw new GameError(`${method} got a ${name} of ${shown(distance)}.\nPass a finite number that is not negative.`);
}

export function checkTest(method: string, test: unknown): void {
  if (test === undefined || typeof test === 'function') return;
  throw new GameError(`${method} got ${shown(test)} as its test.\nPass a function of an item, or leave it out.`);
}
