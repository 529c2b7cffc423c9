import type { Game } from '../../src/core/game/game.ts';
import { startActor } from '../../src/core/updaters/actor.ts';
import { keys } from '../../src/core/world/keys.ts';
import { ExactIndex } from '../../src/features/collisions/box-index.ts';
import { Collider } from '../../src/features/collisions/collider.ts';
import { Overlaps } from '../../src/features/collisions/overlaps.ts';
import { GridWall } from '../../src/features/collisions/wall-grid.ts';
import { WantedPairs } from '../../src/features/collisions/wanted-pairs.ts';
import { Transform } from '../../src/features/transform/transform.ts';
import { FlatTree } from '../../src/spatial/flat-tree.ts';
import type { CueHandler } from '../protocol/cue.ts';
import type { Broadphase, StartContext } from '../protocol/roles.ts';
import type { BroadphaseResult, BroadphaseTask, WantedKeys } from '../protocol/tasks.ts';
import { BodyTasks } from './body-tasks.ts';
import { ColliderColumns } from './collider-columns.ts';

type Handler = CueHandler<BroadphaseTask, BroadphaseResult | Promise<undefined>>;

const COLLIDERS = keys.selection([Transform.name, Collider.name], []);
const COLLIDERS_BUT_WALLS = keys.selection([Transform.name, Collider.name], [GridWall.name]);
const WALLS = keys.members(GridWall.name);

function handOver(parts: readonly Float32Array[], output: Float32Array): BroadphaseResult {
  let length = 0;
  for (const part of parts) length += part.length;
  const whole = length > output.length ? new Float32Array(length) : output;
  for (let index = 0, at = 0; index < parts.length; at += parts[index++].length) whole.set(parts[index], at);
  return whole === output ? undefined : whole;
}

/** Moves the bodies, and indexes one strip of the plane in one stage to give its overlaps in the next. */
export async function createBroadphase(game: Game, start: StartContext): Promise<Handler> {
  const actor = game.actors.find(({ role }) => role === 'broadphase');
  const own = actor && (await startActor<Broadphase>(actor, start));
  const wantedPairs = new WantedPairs();
  const columns = new ColliderColumns();
  let bodies: BodyTasks | undefined;
  let overlaps: Overlaps | undefined;
  let indexedScene: string | undefined;
  const handle: Handler = ({ task }, replica) => {
    const wanted = (lists: WantedKeys): WantedPairs | undefined =>
      lists &&
      wantedPairs.refresh(
        lists.map(([a, b]) => [replica.array(a), replica.array(b)]),
        replica.findArray(WALLS),
      );
    if (task.type === 'pairs') {
      if (!overlaps) throw new Error('its index was lost when it was restarted between the two physics stages.');
      return handOver([overlaps.find(wanted(task.wanted))], replica.array(task.output));
    }
    if (task.type !== 'insert') {
      bodies ??= new BodyTasks(game);
      if (task.type === 'loadOldSolver') return bodies.loadOldSolver();
      return handOver(
        bodies.run(task, replica, columns.in(replica), () => wanted(task.wanted)),
        replica.array(task.output),
      );
    }
    const scene = game.scenes[task.scene];
    if (!overlaps || indexedScene !== task.scene) {
      overlaps = new Overlaps(() => (own ? new ExactIndex(own.createIndex()) : new FlatTree(scene.quadtree)));
    }
    indexedScene = task.scene;
    const listed = overlaps.walls.follow(replica, 'now') ? COLLIDERS_BUT_WALLS : COLLIDERS;
    overlaps.insert(columns.in(replica), replica.array<Uint32Array>(listed).subarray(0, task.count), task.strip);
    return undefined;
  };
  return Object.assign(handle, {
    transferables: (found: unknown) => (found instanceof Float32Array ? [found.buffer as ArrayBuffer] : []),
  });
}
