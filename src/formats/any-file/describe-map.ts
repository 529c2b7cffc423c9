import type { MapLayer, MapLevel, Properties, Tile, TileMap, Tileset } from '../maps/map-types.ts';
import { solidBoxes } from '../maps/solid-boxes.ts';
import { solidObjects } from '../maps/solid-outlines.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { counted, propertyLines, section, type Part } from './part.ts';

/** The values of an LDtk IntGrid layer, which only its tileset has. */
function ofValues({ name, firstGid, tiles }: Tileset): Part {
  const values = (Object.values(tiles) as Tile[]).map(({ id, class: identifier, properties }) => {
    const { value, solid, oneWay = false } = properties;
    return { value, name: identifier, gid: firstGid + id, solid, oneWay };
  });
  const words = values.map(
    (one) => `${one.value} ${one.name}`.trim() + (one.oneWay ? ' (one way)' : one.solid ? ' (solid)' : ''),
  );
  return { contents: { name, values }, lines: [`"${name}": IntGrid values ${words.join(', ')}`] };
}

function ofLevel({ name, worldX, worldY, width, height, properties, neighbours }: MapLevel): Part {
  const touches = neighbours.map((one) => `${one.name} (${one.side})`).join(', ');
  return {
    contents: { name, worldX, worldY, width, height, properties, neighbours: neighbours.map((one) => ({ ...one })) },
    lines: [`"${name}": ${width} × ${height} at ${worldX}, ${worldY}${touches && `, next to ${touches}`}`],
  };
}

export function ofTileset({ name, tileCount, tileWidth, tileHeight, image, tiles, terrainSets = [] }: Tileset): Part {
  const animated = Object.values(tiles).filter((tile) => tile?.animation.length).length;
  const withShapes = Object.values(tiles).filter((tile) => tile?.shapes.length).length;
  const source = Object.values(tiles).some((tile) => tile?.image)
    ? 'in a collection of images'
    : 'with no image in use';
  const facts = [
    `${counted(tileCount, 'tile')} ${image ? `of ${tileWidth} × ${tileHeight}` : source}`,
    animated > 0 && `${animated} animated`,
    withShapes > 0 && `${withShapes} with collision shapes`,
    ...terrainSets.map(
      (set) => `terrain set "${set.name}" (${set.terrains.map((terrain) => terrain.name).join(', ')})`,
    ),
  ];
  return {
    contents: {
      name,
      tileCount,
      tileWidth,
      tileHeight,
      collection: !image,
      animated,
      withShapes,
      terrainSets: terrainSets.map((set) => set.name),
    },
    lines: [`"${name}": ${facts.filter(Boolean).join(', ')}`],
  };
}

function ofLayer(layer: MapLayer): Part {
  const { name, kind, groups, visible } = layer;
  const part = (contents: Properties, holds: string): Part => ({
    contents: { name, kind, groups, visible, ...contents },
    lines: [
      `"${name.includes('/') && groups.length > 0 ? name : [...groups, name].join('/')}": ${holds}${visible ? '' : ', hidden'}`,
    ],
  });
  if (layer.kind === 'image') return part({}, layer.image ? 'an image' : 'no image');
  if (layer.kind === 'tiles') {
    let tiles = 0;
    for (const { gids } of layer.chunks) for (const gid of gids) if (gid & GID_MASK) tiles++;
    return part({ tiles }, counted(tiles, 'tile'));
  }
  if (layer.scenery) return part({ tiles: layer.objects.length }, counted(layer.objects.length, 'loose tile'));
  const classes = new Map<string, number>();
  for (const object of layer.objects) if (object.class) classes.set(object.class, (classes.get(object.class) ?? 0) + 1);
  const tally = [...classes].map(([className, count]) => `${count} ${className}`).join(', ');
  const objects = layer.objects.length;
  return part({ objects, classes: Object.fromEntries(classes) }, counted(objects, 'object') + (tally && ` (${tally})`));
}

/** `title` is such as "Tiled map". */
export function ofMap(title: string, map: TileMap): Part {
  const { orientation, infinite, tileWidth, tileHeight, properties } = map;
  const { width, height } = map.extent;
  const layers = map.layers.map(ofLayer);
  const tilesets = map.tilesets.map((tileset) =>
    (tileset.class === 'IntGrid' && title.startsWith('LDtk') ? ofValues : ofTileset)(tileset),
  );
  const levels = map.levels?.map(ofLevel) ?? [];
  const boxes = solidBoxes(map).length;
  const objects = map.layers.flatMap((layer) => [...solidObjects(map, layer)]).length;
  const linesOf = (parts: Part[]): string[] => parts.flatMap(({ lines }) => lines);
  return {
    contents: {
      ...{
        orientation,
        infinite,
        width,
        height,
        tileWidth,
        tileHeight,
        properties,
        solidBoxes: boxes,
        solidObjects: objects,
      },
      layers: layers.map(({ contents }) => contents),
      tilesets: tilesets.map(({ contents }) => contents),
      ...(map.levels && { levels: levels.map(({ contents }) => contents) }),
    },
    lines: [
      `${title}: ${orientation}${infinite ? ', infinite' : ''}, ${width} × ${height} cells of ${tileWidth} × ${tileHeight}`,
      ...propertyLines(properties),
      ...section('Levels', linesOf(levels)),
      ...section('Layers', linesOf(layers)),
      ...section('Tilesets', linesOf(tilesets)),
      `Solid tiles make ${counted(boxes, 'box')}.${objects > 0 ? ` It has ${counted(objects, 'solid object')}.` : ''}`,
    ],
  };
}
