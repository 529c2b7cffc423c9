import type { Game } from '../../src/core/game/game.ts';
import { startActor } from '../../src/core/updaters/actor.ts';
import { keys } from '../../src/core/world/keys.ts';
import { Body } from '../../src/features/bodies/body.ts';
import { gravityOf } from '../../src/features/bodies/gravity.ts';
import { Solver } from '../../src/features/bodies/solver.ts';
import { ExactIndex } from '../../src/features/collisions/box-index.ts';
import { Collider } from '../../src/features/collisions/collider.ts';
import { readColliders } from '../../src/features/collisions/colliders.ts';
import { Overlaps } from '../../src/features/collisions/overlaps.ts';
import { Transform } from '../../src/features/transform/transform.ts';
import { FlatTree } from '../../src/spatial/flat-tree.ts';
import type { CueHandler } from '../protocol/cue.ts';
import type { Broadphase, StartContext } from '../protocol/roles.ts';
import type { BroadphaseResult, BroadphaseTask } from '../protocol/tasks.ts';

const COLLIDERS = keys.selection([Transform.name, Collider.name], []);
const BODIES = keys.selection([Transform.name, Body.name], []);
const OTHERS = keys.selection([Transform.name, Collider.name], [Body.name]);

function handOver(touches: Float32Array, output: Float32Array): BroadphaseResult {
  if (touches.length > output.length) return touches.slice();
  output.set(touches);
  return undefined;
}

/** Moves the bodies, and indexes one strip of the plane in one stage to give its overlaps in the next. */
export async function createBroadphase(
  game: Game,
  start: StartContext,
): Promise<CueHandler<BroadphaseTask, BroadphaseResult>> {
  const actor = game.actors.find(({ role }) => role === 'broadphase');
  const own = actor && (await startActor<Broadphase>(actor, start));
  let solver: Solver | undefined;
  let overlaps: Overlaps | undefined;
  let indexedScene: string | undefined;
  const handle: CueHandler<BroadphaseTask, BroadphaseResult> = ({ task }, replica) => {
    const select = (key: string, count: number): Uint32Array => replica.array<Uint32Array>(key).subarray(0, count);
    if (task.type === 'pairs') {
      if (!overlaps) throw new Error('its index was lost when it was restarted between the two physics stages.');
      return handOver(overlaps.find(), replica.array(task.output));
    }
    const scene = game.scenes[task.scene];
    if (task.type === 'solve') {
      const lists = { bodies: select(BODIES, task.bodies), others: select(OTHERS, task.others) };
      const touches = (solver ??= new Solver()).solve(replica, {
        ...lists,
        gravity: gravityOf(scene),
        dt: 1 / game.tickRate,
      });
      return handOver(touches, replica.array(task.output));
    }
    if (!overlaps || indexedScene !== task.scene) {
      overlaps = new Overlaps(() => (own ? new ExactIndex(own.createIndex()) : new FlatTree(scene.quadtree)));
    }
    indexedScene = task.scene;
    overlaps.insert(readColliders(replica, 'now'), select(COLLIDERS, task.count), task.strip);
    return undefined;
  };
  return Object.assign(handle, {
    transferables: (touches: BroadphaseResult) => (touches ? [touches.buffer as ArrayBuffer] : []),
  });
}
