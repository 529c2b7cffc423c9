import { GridNode, type Arena } from './arena.ts';
import { BEST_FILL, chooseGrid, chooseWholeGrid, coarsen } from './choose-grid.ts';
import { fillGrid } from './fill-grid.ts';
import { compare, mayMeet } from './footprint.ts';

/** The bound on memory: no split may take the tree past this many entries a box. */
const ENTRIES_PER_BOX = 16;
/** What a tree of fixed depth may hold on top of that, as one large box is in every leaf. */
const FIXED_ALLOWANCE = 1 << 22;

export function buildAdaptive(arena: Arena, maxObjects: number, maxDepth: number): void {
  const root = clear(arena);
  const count = arena.boxCount;
  chooseGrid(root, arena, -1, count, maxObjects, maxDepth);
  while (!fillGrid(root, arena, -1, count, 4 * count)) coarsen(root);
  splitFullCells(root, arena, maxObjects, maxDepth);
}

export function buildFixed(arena: Arena, depth: number): void {
  const root = clear(arena);
  const count = arena.boxCount;
  chooseWholeGrid(root, arena, 1 << depth);
  while (!fillGrid(root, arena, -1, count, ENTRIES_PER_BOX * count + FIXED_ALLOWANCE)) coarsen(root);
}

function clear(arena: Arena): GridNode {
  arena.nodeCount = arena.cellCount = arena.entriesEnd = 0;
  const root = spareNode(arena);
  arena.nodeCount = 1;
  return root;
}

function spareNode(arena: Arena): GridNode {
  if (arena.nodeCount === arena.nodes.length) arena.nodes.push(new GridNode());
  return arena.nodes[arena.nodeCount];
}

function splitFullCells(parent: GridNode, arena: Arena, maxObjects: number, parentLevels: number): void {
  const levels = parentLevels - (31 - Math.clz32(Math.max(parent.columns, parent.rows)));
  if (levels === 0 || parent.columns * parent.rows === 1) return;
  const end = 2 * (parent.firstCell + parent.columns * parent.rows);
  for (let at = 2 * parent.firstCell; at < end; at += 2) {
    const start = arena.cells[at];
    const count = (arena.cells[at + 1] - start) >> 1;
    if (count <= maxObjects && (count <= BEST_FILL || !isBunched(arena.entries, start, count))) continue;

    const node = spareNode(arena);
    chooseGrid(node, arena, start, count, maxObjects, levels);
    const limit = Math.min(4 * count, count + ENTRIES_PER_BOX * arena.boxCount - (arena.entriesEnd >> 1));
    while (node.columns * node.rows > 1 && !fillGrid(node, arena, start, count, limit)) coarsen(node);
    if (node.columns * node.rows === 1) continue;

    arena.cells[at] = arena.cells[at + 1] = ~arena.nodeCount++;
    splitFullCells(node, arena, maxObjects, levels);
  }
}

/** Whether a leaf's boxes sit so close together that their footprints would tell few of them apart. */
function isBunched(entries: Int32Array, start: number, count: number): boolean {
  let meetings = 0;
  for (let k = 0; k < BEST_FILL / 2; k++) {
    const at = start + 2 * k + 1;
    // Clearing the low bits of each field rounds a footprint as a block's table does.
    meetings += mayMeet(compare(entries[at] & 0x7c7c7c7c, entries[at + (count & ~1)] & 0x7c7c7c7c));
  }
  return meetings >= BEST_FILL / 8;
}
