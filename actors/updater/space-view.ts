import { readColliders } from '../../src/collision/colliders.ts';
import { SpaceView } from '../../src/collision/space.ts';
import type { SpaceAccess } from '../../src/definitions/access.ts';
import { listBits } from '../../src/world/bits.ts';
import { Block, allocateLocal } from '../../src/world/block.ts';
import { keys } from '../../src/world/keys.ts';
import type { Replica } from '../protocol/replica.ts';

/** Lists the colliders from the membership bits, which unlike a selection have a past. */
export function spaceView(replica: Replica, { side, among }: SpaceAccess): SpaceView {
  const list = new Block('space', 'u32', 32, allocateLocal);
  return new SpaceView(() => {
    const members = among.map(({ name }) => replica.array<Uint32Array>(keys.on(side, keys.members(name))));
    const count = listBits(members, [], (length) => list.reserve(length));
    return { colliders: readColliders(replica, side), entities: list.array.subarray(0, count) };
  });
}
