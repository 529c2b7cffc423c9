import type { AnyComponent } from '../definitions/component.ts';
import { listBits } from './bits.ts';
import { Block, allocateLocal } from './block.ts';
import { keys, type Side } from './keys.ts';
import type { Lookup } from './lookup.ts';

/** Lists the entities that have some components from the membership bits, which unlike a selection have a past. */
export function listView(
  lookup: Lookup,
  among: readonly AnyComponent[],
  side: Side,
  without: readonly AnyComponent[] = [],
): () => Uint32Array {
  const list = new Block('list', 'u32', 32, allocateLocal);
  const names = [among, without].map((group) => group.map(({ name }) => keys.on(side, keys.members(name))));
  return () => {
    const [each, lacking] = names.map((group) => group.map((name) => lookup.findArray(name) as Uint32Array));
    const count = listBits(each, lacking, (length) => list.reserve(length));
    return list.array.subarray(0, count);
  };
}
