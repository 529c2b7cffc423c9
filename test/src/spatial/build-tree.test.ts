import { describe, expect, it } from 'vitest';
import { Arena } from '../../../src/spatial/arena.ts';
import { buildAdaptive } from '../../../src/spatial/build-tree.ts';
import { hardSets } from './hard-sets.ts';

const COUNT = 10_000;

describe('buildAdaptive', () => {
  it.each(hardSets)('keeps memory and work in proportion on %s', (_, make) => {
    const arena = new Arena();
    arena.boxes = make(COUNT);
    arena.boxCount = COUNT;
    buildAdaptive(arena, 384, 512);

    let pairsInLeaves = 0;
    for (let at = 0; at < 2 * arena.cellCount; at += 2) {
      const size = (arena.cells[at + 1] - arena.cells[at]) / 2;
      pairsInLeaves += (size * (size - 1)) / 2;
    }
    expect(arena.bytes / COUNT).toBeLessThan(200);
    // One leaf for all would give 5,000.
    expect(pairsInLeaves / COUNT).toBeLessThan(600);
  });
});
