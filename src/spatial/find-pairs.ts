import { GameError } from '../errors/errors.ts';
import { FlatTree } from './flat-tree.ts';

/** A tree is kept between calls for its buffers, unless one huge call has grown it past this. */
const MAX_KEPT_BYTES = 128 << 20;
const SIDES = ['minX', 'minY', 'maxX', 'maxY'];
const NO_BOXES = new Float32Array(0);

let kept: FlatTree | undefined;

/**
 * Finds every pair of boxes that overlap or touch.
 *
 * @param boxes `minX, minY, maxX, maxY` for each box.
 * @returns A new array of `i, j` with `i < j`, each pair once. The same boxes always give the same order.
 */
export function findPairs(boxes: Float32Array): Uint32Array {
  checkShape(boxes);
  const bad = findBadBox(boxes);
  if (bad >= 0) throw describeBadBox(boxes, bad);

  const tree = kept ?? new FlatTree();
  kept = undefined;
  tree.build(boxes, boxes.length / 4);
  const pairs = tree.pairs().slice();
  // Lets go of the caller's array.
  tree.build(NO_BOXES, 0);
  if (tree.bytes <= MAX_KEPT_BYTES) kept = tree;
  return pairs;
}

function checkShape(boxes: Float32Array): void {
  // Unlike `instanceof`, the tag also recognises an array from another realm.
  const kind = Object.prototype.toString.call(boxes).slice('[object '.length, -1);
  if (kind !== 'Float32Array') {
    throw new GameError(
      `findPairs expects a Float32Array, but got ${kind}.\n` +
        'Pass `new Float32Array([minX, minY, maxX, maxY, ...])`, with four numbers for each box.',
    );
  }
  if (boxes.length % 4 !== 0) {
    throw new GameError(
      `findPairs got ${boxes.length} numbers, which is not a multiple of 4.\n` +
        'Give minX, minY, maxX, maxY for each box.',
    );
  }
}

function findBadBox(boxes: Float32Array): number {
  const length = boxes.length | 0;
  for (let at = 0; at < length; at = (at + 4) | 0) {
    // In double precision, a size is finite exactly when both of its ends are.
    const width = boxes[at | 2] - boxes[at];
    const height = boxes[at | 3] - boxes[at | 1];
    if (!(width >= 0 && height >= 0 && width + height < Infinity)) return at >> 2;
  }
  return -1;
}

function describeBadBox(boxes: Float32Array, index: number): GameError {
  const box = boxes.subarray(4 * index, 4 * index + 4);
  const side = box.findIndex((value: number): boolean => !Number.isFinite(value));
  if (side >= 0) {
    return new GameError(
      `findPairs got box ${index} with a ${SIDES[side]} of ${box[side]}.\n` +
        'Give every box finite coordinates, within the ±3.4e38 that a Float32Array holds, or leave the box out.',
    );
  }
  const axis = box[0] > box[2] ? 0 : 1;
  return new GameError(
    `findPairs got box ${index} with its ${SIDES[axis]} (${box[axis]}) above its ${SIDES[axis + 2]} (${box[axis + 2]}).\n` +
      'Give each box as minX, minY, maxX, maxY, not as a position and a size.',
  );
}
