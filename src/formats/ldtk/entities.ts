import { BLANK_OBJECT } from '../maps/blanks.ts';
import type { MapObject, Point, Rect } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';
import type { LdtkDraft, LevelDraft } from './draft.ts';
import { readFields, readRect } from './field-values.ts';
import { listOf, numbersOf } from './project.ts';

type Size = Pick<Rect, 'width' | 'height'>;

/** The part of a tile that fills an entity when it is stretched, if that gives what the editor shows. */
function partShown(tile: Rect, entity: Size, pivot: Point, mode: string): Rect | undefined {
  const [across, down] = [entity.width / tile.width, entity.height / tile.height];
  if (mode === 'Stretch' || (across === down && (across === 1 || mode === 'FitInside'))) return tile;
  const fitsInside = across <= 1 && down <= 1;
  const scale = mode === 'Cover' ? Math.max(across, down) : mode === 'FullSizeCropped' && fitsInside ? 1 : 0;
  if (!scale) return undefined;
  const [width, height] = [entity.width / scale, entity.height / scale];
  const from = mode === 'Cover' ? pivot : { x: 0, y: 0 };
  return { x: tile.x + (tile.width - width) * from.x, y: tile.y + (tile.height - height) * from.y, width, height };
}

/** 0 if the editor shows it as a shape, or as one of its own icons. */
async function pictureOf(entity: Fields, size: Size, pivot: Point, project: LdtkDraft): Promise<number> {
  if (!entity.has('__tile') || size.width === 0 || size.height === 0) return 0;
  const tile = entity.child('__tile');
  const image = (await project.tilesets.use(tile.raw('tilesetUid')))?.image;
  if (!image) return 0;
  const mode = project.definitions.get(entity.raw('defUid'))?.string('tileRenderMode', 'Stretch') ?? 'Stretch';
  const part = partShown(readRect(tile), size, pivot, mode);
  if (!part)
    project.files.note(`Where the map draws ${entity.where}, it stretches its tile: ${mode} is not supported.`);
  return project.tilesets.picture(image, part ?? readRect(tile));
}

/** Each is placed by its top left, with the layer's `offset` added. */
export async function readEntities(
  layer: Fields,
  offset: Point,
  { project, name, origin }: LevelDraft,
): Promise<MapObject[]> {
  const grid = { x: origin.x + offset.x, y: origin.y + offset.y, size: layer.integer('__gridSize', undefined, 1) };
  const objects: MapObject[] = [];
  for (const entity of listOf(layer, 'entityInstances', 'entity')) {
    const [x, y] = numbersOf(entity, 'px', 2);
    const [pivotX, pivotY] = entity.has('__pivot') ? numbersOf(entity, '__pivot', 2) : [0, 0];
    const size = { width: entity.integer('width'), height: entity.integer('height') };
    const definition = project.definitions.get(entity.raw('defUid'));
    const gid = await pictureOf(entity, size, { x: pivotX, y: pivotY }, project);
    objects.push({
      ...BLANK_OBJECT,
      id: project.objectIds.get(entity.values) as number,
      name: entity.string('iid', ''),
      class: entity.string('__identifier'),
      shape: gid ? 'tile' : definition?.raw('renderMode') === 'Ellipse' ? 'ellipse' : 'rectangle',
      x: offset.x + x - pivotX * size.width,
      y: offset.y + y - pivotY * size.height,
      ...size,
      opacity: definition?.number('tileOpacity', 1) ?? 1,
      gid,
      tags: entity.list('__tags').filter((tag) => typeof tag === 'string'),
      level: name,
      properties: readFields(entity, project, grid),
    });
  }
  return objects;
}
