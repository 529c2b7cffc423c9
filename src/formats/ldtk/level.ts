import { BLANK_LAYER, BLANK_OBJECT } from '../maps/blanks.ts';
import type { LayerBase, MapLayer, MapLevel, MapNeighbour } from '../maps/map-types.ts';
import { shown, type Fields } from '../reading/fields.ts';
import { readColor } from '../tiled/color.ts';
import type { LdtkDraft, LevelDraft } from './draft.ts';
import { readEntities } from './entities.ts';
import { readFields } from './field-values.ts';
import { listOf, numbersOf, type ListedLevel } from './project.ts';
import { hasTiles, readTileLayers } from './tile-layers.ts';

const SIDES = new Map<unknown, MapNeighbour['side']>([
  ...(['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'] as const).map((side) => [side, side] as const),
  ['>', 'above'],
  ['<', 'below'],
  ['o', 'overlap'],
]);

function readBase(layer: Fields, { definitions, files }: LdtkDraft): LayerBase {
  const definition = definitions.get(layer.raw('layerDefUid'));
  const [x, y] = ['X', 'Y'].map((axis) => 1 - (definition?.number(`parallaxFactor${axis}`, 0) ?? 0));
  if (x !== 1 && definition?.boolean('parallaxScaling', true)) {
    files.note(`The parallax scaling of ${layer.where} is not supported: it is drawn at its own size.`);
  }
  return {
    ...BLANK_LAYER,
    name: layer.string('__identifier'),
    class: layer.string('__type'),
    offset: { x: layer.number('__pxTotalOffsetX', 0), y: layer.number('__pxTotalOffsetY', 0) },
    opacity: Math.max(0, Math.min(1, layer.number('__opacity', 1))),
    visible: layer.boolean('visible', true),
    parallax: { x, y },
  };
}

/** The image is cropped and scaled, which only a tile object can be. */
async function readBackground(level: Fields, { files, url, tilesets }: LdtkDraft): Promise<MapLayer[]> {
  const path = level.string('bgRelPath', '');
  if (path === '' || !level.has('__bgPos')) return [];
  const image = { url: await files.imageOrMissing(path, url), width: 0, height: 0 };
  const place = level.child('__bgPos');
  const [[x, y], [scaleX, scaleY]] = [numbersOf(place, 'topLeftPx', 2), numbersOf(place, 'scale', 2)];
  const [left, top, width, height] = numbersOf(place, 'cropRect', 4);
  if (!(width >= 1 && height >= 1)) return [];
  const gid = tilesets.picture(image, { x: left, y: top, width, height });
  if (level.raw('bgPos') === 'Repeat')
    files.note(`The background of ${level.where} is drawn once: Repeat is not supported.`);
  const objects = [
    { ...BLANK_OBJECT, shape: 'tile' as const, x, y, width: width * scaleX, height: height * scaleY, gid },
  ];
  return [{ ...BLANK_LAYER, name: 'Background image', kind: 'objects', drawOrder: 'index', objects, scenery: true }];
}

/** From back to front. With `colored`, IntGrid values are drawn in their colours. */
export async function readLevelLayers(level: Fields, draft: LevelDraft, colored: boolean): Promise<MapLayer[]> {
  const { project } = draft;
  const layers = await readBackground(level, project);
  for (const layer of listOf(level, 'layerInstances', 'layer').reverse()) {
    const base = readBase(layer, project);
    if (base.class === 'Entities') {
      const objects = await readEntities(layer, base.offset, draft);
      layers.push({ ...base, offset: BLANK_LAYER.offset, kind: 'objects', drawOrder: 'index', objects });
    } else if (['IntGrid', 'Tiles', 'AutoLayer'].includes(base.class)) {
      for (const part of await readTileLayers(layer, base, project, colored)) layers.push(part);
    } else
      project.files.note(`The type ${shown(base.class)} of ${layer.where} is not supported: the layer is left out.`);
  }
  return layers.map((layer, index) => ({ ...layer, id: index + 1 }));
}

/** Whether it has any picture but its IntGrid colours and its entities. */
export const hasArt = (level: Fields): boolean =>
  level.has('bgRelPath') || listOf(level, 'layerInstances', 'layer').some(hasTiles);

export function describeLevel(level: Fields, listed: ListedLevel, { project, name, origin }: LevelDraft): MapLevel {
  const background = readColor(level, '__bgColor');
  const neighbours = listOf(listed.fields, '__neighbours', 'neighbour').flatMap((neighbour) => {
    const [other, side] = [project.levelNames.get(neighbour.string('levelIid', '')), SIDES.get(neighbour.raw('dir'))];
    return other && side ? [{ name: other, side }] : [];
  });
  return {
    ...{ name, ...origin, width: level.integer('pxWid'), height: level.integer('pxHei') },
    ...{ worldX: listed.position.x, worldY: listed.position.y, depth: listed.depth },
    ...(background && { background }),
    properties: readFields(level, project, { ...origin, size: project.defaultGridSize }),
    neighbours,
  };
}
