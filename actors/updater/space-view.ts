import { readColliders } from '../../src/collision/colliders.ts';
import { SpaceView } from '../../src/collision/space.ts';
import type { SpaceAccess } from '../../src/definitions/access.ts';
import type { Replica } from '../protocol/replica.ts';
import { listView } from './list-view.ts';

export function spaceView(replica: Replica, { side, among }: SpaceAccess): SpaceView {
  const list = listView(replica, among, side);
  return new SpaceView(() => ({ colliders: readColliders(replica, side), entities: list() }));
}
