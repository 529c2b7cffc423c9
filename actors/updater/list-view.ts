import type { AnyComponent } from '../../src/definitions/component.ts';
import { listBits } from '../../src/world/bits.ts';
import { Block, allocateLocal } from '../../src/world/block.ts';
import { keys, type Side } from '../../src/world/keys.ts';
import type { Replica } from '../protocol/replica.ts';

/** Lists the entities that have some components from the membership bits, which unlike a selection have a past. */
export function listView(replica: Replica, among: readonly AnyComponent[], side: Side): () => Uint32Array {
  const list = new Block('list', 'u32', 32, allocateLocal);
  const names = among.map(({ name }) => keys.on(side, keys.members(name)));
  return () => {
    const members = names.map((name) => replica.array<Uint32Array>(name));
    const count = listBits(members, [], (length) => list.reserve(length));
    return list.array.subarray(0, count);
  };
}
