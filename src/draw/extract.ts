import { Camera } from '../components/camera.ts';
import type { DataRows } from '../world/patches.ts';
import { referTo } from '../world/reference.ts';
import type { Tree } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { mapRows } from './copy-rows.ts';
import { LOOK_NAMES, type DrawList } from './draw-list.ts';
import { watchPlaced, type PlacedEntities } from './placed-entities.ts';
import { readCameras } from './read-camera.ts';
import { SectionCopier } from './section-copier.ts';
import { listCuts } from './teleports.ts';

function bufferFor(bytes: number, spare: ArrayBuffer | undefined): ArrayBuffer {
  if (spare && spare.byteLength >= bytes) return spare;
  // The headroom saves a growing world from needing a new buffer on every tick.
  return new ArrayBuffer(Math.ceil(bytes * 1.25));
}

function dataRows<T>(placed: PlacedEntities | undefined, field: string, convert: (value: unknown) => T): T[] {
  const values = placed?.table.storage<Tree<DataRows>>(field).now.value;
  return mapRows(placed, (entity) => convert(values?.get(entity)));
}

const asText = (value: unknown): string => String(value ?? '');
const asNames = (value: unknown): string[] => [value ?? []].flat().map(String);

/**
 * Makes the step that copies what is to be drawn out of the world. Call it just before `world.swap()`, or between
 * ticks for a list without motion. It only copies: sorting and culling are left to the renderer, which no tick awaits.
 */
export function createExtractor(world: World): (spare: ArrayBuffer | undefined) => DrawList {
  const copiers = LOOK_NAMES.map((name) => new SectionCopier(world, name));
  const findCameras = watchPlaced(world, Camera);
  const width = Math.max(...copiers.map((copier) => copier.width));
  return (spare) => {
    const bytes = copiers.reduce((offset, copier) => copier.plan(offset), copiers.length * width * 8);
    const buffer = bufferFor(bytes, spare);
    const cameras = readCameras(world, findCameras());
    const transform = copiers.find(({ placed }) => placed)?.placed?.transform;
    const cuts = transform ? listCuts(world, transform) : [];
    const moment = { buffer, cuts, cameras: cameras.map(({ now }) => now.entity!) };
    const [maps, shapes, sprites, emitters, texts] = copiers.map((copier, index) =>
      copier.copy(moment, new Float64Array(buffer, index * width * 8, width)),
    );
    const [placedMaps, , , placedEmitters, placedTexts] = copiers.map(({ placed }) => placed);
    return {
      tick: world.tick,
      scene: world.scene.now.value,
      buffer,
      cameras,
      maps,
      shapes,
      sprites,
      emitters,
      texts,
      strings: { value: dataRows(placedTexts, 'value', asText), font: dataRows(placedTexts, 'font', asText) },
      mapNames: { layers: dataRows(placedMaps, 'layers', asNames), without: dataRows(placedMaps, 'without', asNames) },
      emitterIds: mapRows(placedEmitters, (entity) => referTo(world.slots.generations.now.array, entity)),
    };
  };
}
