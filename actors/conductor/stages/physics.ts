import { Collider } from '../../../src/components/collider.ts';
import { Transform } from '../../../src/components/transform.ts';
import type { Column } from '../../../src/world/column.ts';
import type { World } from '../../../src/world/world.ts';
import type { BroadphaseTask } from '../../protocol/tasks.ts';
import type { Job, StageWork } from '../job.ts';

const NO_PAIRS = new Uint32Array(0);

/** The two physics stages. The broadphase is cued only if some updater reads contacts and there could be one. */
export function createPhysicsStages(world: World): Record<'physicsInsert' | 'physicsPairs', StageWork> {
  if (world.contacts.size === 0) return { physicsInsert: { open: () => [] }, physicsPairs: { open: () => [] } };
  const bodies = world.selection([Transform, Collider]);
  const columns = [
    ...['x', 'y'].map((field) => world.table(Transform).storage<Column>(field)),
    ...world.table(Collider).columns,
  ];
  let pairs: Uint32Array = NO_PAIRS;
  const insert: Job = {
    actor: 'broadphase',
    prepare(feed): BroadphaseTask {
      feed.read(bodies.list, 0, bodies.count);
      for (const { now } of columns) feed.read(now, 0, world.size);
      return { type: 'insert', count: bodies.count };
    },
    receive: () => undefined,
  };
  const find: Job<Uint32Array> = {
    actor: 'broadphase',
    prepare: (): BroadphaseTask => ({ type: 'pairs' }),
    receive: (result) => void (pairs = result),
  };
  return {
    physicsInsert: { open: () => (bodies.refresh(world.size).count > 1 ? [insert] : []) },
    physicsPairs: {
      open() {
        pairs = NO_PAIRS;
        return bodies.count > 1 ? [find] : [];
      },
      close() {
        for (const list of world.contacts.values()) list.update(pairs);
      },
    },
  };
}
