import { ExtensionPoint } from '../../core/definitions/extension-point.ts';
import type { Entity } from '../../core/values/entity.ts';
import type { World } from '../../core/world/world.ts';
import type { Fill } from '../drawing/draw-list.ts';
import { listParts } from '../drawing/list-parts.ts';

type ReadFills = (world: World, cameras: readonly Entity[]) => Fill[];

const sources = new ExtensionPoint<{ rank: number; read: ReadFills }>('sources of fills');

/** Adds to the draw list's `fills`. Within a layer, those of a higher rank lie on top. */
export function addFills(name: string, rank: number, read: ReadFills): void {
  sources.add(name, { rank, read });
  listParts.add('fills', (world, registry) => {
    const ranked = [...sources.in(registry).values()].sort((a, b) => a.rank - b.rank);
    return (cameras) => {
      const fills = ranked.flatMap((source) => source.read(world, cameras));
      return fills.length > 0 ? { fills } : {};
    };
  });
}
