import { Camera, OnScreen, Shape, Sprite, Text } from '../components/looks.ts';
import type { AnyComponent } from '../definitions/component.ts';
import type { World } from '../world/world.ts';
import { rowsOf, sectionBytes } from './columns.ts';
import { copyRows, copyStrings, rowCount } from './copy-rows.ts';
import type { DrawList } from './draw-list.ts';
import { usedTable, watchPlaced } from './placed-entities.ts';
import { readCamera } from './read-camera.ts';

const LOOKS: readonly AnyComponent[] = [Shape, Sprite, Text];
const MIN_BYTES = 1024;

function bufferFor(bytes: number, spare: ArrayBuffer | undefined): ArrayBuffer {
  // A buffer that was transferred away has no bytes, and must not pass for an empty list's.
  if (spare && spare.byteLength >= Math.max(bytes, 1)) return spare;
  // The headroom saves a growing world from needing a new buffer on every tick.
  return new ArrayBuffer(Math.max(MIN_BYTES, Math.ceil(bytes * 1.25)));
}

/**
 * Makes the step that copies what is to be drawn out of the world. Call it just before `world.swap()`, or between
 * ticks for a list without motion. It only copies: sorting and culling are left to the renderer, which no tick awaits.
 */
export function createExtractor(world: World): (spare: ArrayBuffer | undefined) => DrawList {
  const findLooks = LOOKS.map((look) => watchPlaced(world, look));
  const findCameras = watchPlaced(world, Camera);
  return (spare) => {
    const found = findLooks.map((find) => find());
    let bytes = 0;
    const sections = found.map((placed, index) => {
      const section = { offset: bytes, rows: placed ? rowCount(placed.entities) : 0 };
      if (placed) bytes += sectionBytes(LOOKS[index].fields, section.rows);
      return section;
    });
    const buffer = bufferFor(bytes, spare);
    const onScreen = usedTable(world, OnScreen);
    found.forEach((placed, index) => {
      if (placed) copyRows(rowsOf(LOOKS[index].fields, buffer, sections[index]), placed, onScreen);
    });
    const [shapes, sprites, texts] = sections;
    const [, , placedTexts] = found;
    const strings = { value: copyStrings(placedTexts, 'value'), font: copyStrings(placedTexts, 'font') };
    const cameras = findCameras();
    return { tick: world.tick, buffer, camera: cameras && readCamera(cameras), shapes, sprites, texts, strings };
  };
}
