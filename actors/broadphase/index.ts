import { Collider } from '../../src/components/collider.ts';
import { Transform } from '../../src/components/transform.ts';
import { MAX_ENTITIES } from '../../src/definitions/entity.ts';
import { GameError } from '../../src/errors.ts';
import { FlatTree } from '../../src/spatial/flat-tree.ts';
import { keys } from '../../src/world/keys.ts';
import type { Performer } from '../protocol/cue.ts';
import type { Replica } from '../protocol/replica.ts';
import type { BroadphaseTask } from '../protocol/tasks.ts';

const SELECTION = keys.selection([Transform.name, Collider.name], []);

function fillBoxes(boxes: Float32Array, count: number, replica: Replica): void {
  const entities = replica.array(SELECTION);
  const [x, y] = ['x', 'y'].map((field) => replica.array(keys.field(Transform.name, field)));
  const [width, height] = ['width', 'height'].map((field) => replica.array(keys.field(Collider.name, field)));
  for (let index = 0, at = 0; index < count; index++, at += 4) {
    const e = entities[index];
    boxes[at] = x[e] - width[e] / 2;
    boxes[at + 1] = y[e] - height[e] / 2;
    boxes[at + 2] = x[e] + width[e] / 2;
    boxes[at + 3] = y[e] + height[e] / 2;
    if (Number.isFinite(boxes[at] + boxes[at + 1] + boxes[at + 2] + boxes[at + 3]) && width[e] >= 0 && height[e] >= 0)
      continue;
    throw new GameError(
      `Entity ${e} has a collider of ${width[e]} by ${height[e]} at ${x[e]}, ${y[e]}.\n` +
        'Keep its position finite, and its size finite and not negative. NaN often comes from dividing by zero.',
    );
  }
}

/** Indexes the colliders in one stage, and in the next gives their overlaps as `lower, higher` entities, sorted. */
export function createBroadphase(): Performer<BroadphaseTask, Uint32Array | undefined> {
  const tree = new FlatTree();
  let boxes = new Float32Array(0);
  return ({ task }, replica) => {
    if (task.type === 'insert') {
      if (boxes.length < task.count * 4) boxes = new Float32Array(task.count * 6);
      fillBoxes(boxes, task.count, replica);
      tree.build(boxes, task.count);
      return undefined;
    }
    const entities = replica.array(SELECTION);
    const pairs = tree.pairs();
    const order = new Float64Array(pairs.length / 2);
    for (let n = 0; n < order.length; n++)
      order[n] = entities[pairs[2 * n]] * MAX_ENTITIES + entities[pairs[2 * n + 1]];
    order.sort();
    return Uint32Array.from({ length: pairs.length }, (_, at) =>
      at & 1 ? order[at >> 1] % MAX_ENTITIES : order[at >> 1] / MAX_ENTITIES,
    );
  };
}
