import { builtIns } from '../../core/definitions/built-ins.ts';
import { registry, type Registry } from '../../core/definitions/registry.ts';
import type { World } from '../../core/world/world.ts';
import type { DrawList, Section } from './draw-list.ts';
import { listParts } from './list-parts.ts';
import { looks } from './look.ts';
import { SectionCopier } from './section-copier.ts';
import { listCuts } from './teleports.ts';
import { watchCameras } from './watch-cameras.ts';

function bufferFor(bytes: number, spare: ArrayBuffer | undefined): ArrayBuffer {
  if (spare && spare.byteLength >= bytes) return spare;
  // The headroom saves a growing world from needing a new buffer on every tick.
  return new ArrayBuffer(Math.ceil(bytes * 1.25));
}

/**
 * Makes the function that copies what is to be drawn out of the world. Call it just before `world.swap()`, or between
 * ticks for a list without motion. It only copies: sorting and culling are left to the renderer, which no tick awaits.
 */
export function createExtractor(
  world: World,
  defined: Registry = registry,
): (spare: ArrayBuffer | undefined, due?: number) => DrawList {
  const copiers = [...looks.in(defined).values()].map(
    (look) => new SectionCopier(world, look, builtIns.in(defined).get(look.animatedBy ?? '')),
  );
  const readCameras = watchCameras(world, defined);
  const parts = [...listParts.in(defined).values()].map((watch) => watch(world, defined));
  const width = Math.max(0, ...copiers.map((copier) => copier.width));
  return (spare, due) => {
    // The largest comes first, so that it keeps its place in a buffer as the others grow and shrink.
    const bytes = [...copiers]
      .sort((a, b) => b.rows - a.rows)
      .reduce((offset, copier) => copier.plan(offset), copiers.length * width * 8);
    const buffer = bufferFor(bytes, spare);
    const cameras = readCameras();
    const transform = copiers.find(({ placed }) => placed)?.placed?.transform;
    const cuts = transform ? listCuts(world, transform) : [];
    const context = { buffer, cuts, cameras: cameras.map(({ now }) => now.entity!) };
    const sections: Record<string, Section> = {};
    copiers.forEach((copier, index) => {
      sections[copier.look.name] = copier.copy(context, new Float64Array(buffer, index * width * 8, width));
    });
    const list = { tick: world.tick, scene: world.scene.now.value, due, buffer, cameras, sections };
    return Object.assign(list, ...parts.map((read) => read(context.cameras))) as DrawList;
  };
}
