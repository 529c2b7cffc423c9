import { isSame } from '../../core/values/is-same.ts';
import { ARRAY_TYPES } from '../../core/world/block.ts';
import { columnBytes, layoutOf } from './columns.ts';
import type { DrawList, Section } from './draw-list.ts';

/** The gaps between columns hold leftovers, and are passed over. */
function sameColumns({ offset, rows, signatures }: Section, a: DataView, b: DataView): boolean {
  let start = offset;
  for (const { kind } of layoutOf(signatures)) {
    const end = start + rows * ARRAY_TYPES[kind].BYTES_PER_ELEMENT;
    let at = start;
    for (; at + 4 <= end; at += 4) if (a.getInt32(at, true) !== b.getInt32(at, true)) return false;
    for (; at < end; at++) if (a.getUint8(at) !== b.getUint8(at)) return false;
    start += columnBytes(kind, rows);
  }
  return true;
}

/**
 * Compares values and not stamps, since an updater that may write a column need not change it. `drawn` is left out: only
 * a `pixi` module reads that, and a renderer with one is never still.
 */
export function sameContents(a: DrawList, b: DrawList): boolean {
  if (a.cells || b.cells || a.bursts?.length || b.bursts?.length) return false;
  if (a.scene !== b.scene || !isSame([a.cameras, a.fills], [b.cameras, b.fills])) return false;
  const [first, second] = [new DataView(a.buffer), new DataView(b.buffer)];
  for (const name in a.sections) {
    const [own, other] = [a.sections[name], b.sections[name]];
    const alike = own.offset === other.offset && own.rows === other.rows && isSame(own.signatures, other.signatures);
    if (!alike || !sameColumns(own, first, second) || !isSame(own.values, other.values)) return false;
  }
  return true;
}
