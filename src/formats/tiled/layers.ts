import { BLANK_LAYER } from '../maps/blanks.ts';
import type { LayerBase, MapLayer } from '../maps/map-types.ts';
import { Fields, shown } from '../reading/fields.ts';
import { multiply, readColor } from './color.ts';
import { readImage } from './image.ts';
import { readObjects, type MapDraft } from './map-objects.ts';
import { inherit, readProperties } from './properties.ts';
import { readChunks } from './tile-data.ts';

const EDITOR_ONLY = ['locked', 'color', 'x', 'y', 'width', 'height', 'startx', 'starty'];

function readBase(layer: Fields, map: MapDraft, parent: LayerBase): LayerBase {
  const tint = readColor(layer, 'tintcolor') ?? { rgb: 0xffffff, alpha: 1 };
  // Before version 0.15, an image layer was placed by x and y.
  const offset = (axis: string): number =>
    layer.number(`offset${axis}`, layer.raw('type') === 'imagelayer' ? layer.number(axis, 0) : 0);
  const mode = layer.string('mode', 'normal');
  if (mode !== 'normal') map.files.note(`The blend mode ${shown(mode)} of ${layer.where} is not supported.`);
  return {
    id: layer.integer('id', 0),
    name: layer.string('name', ''),
    class: layer.string('class', ''),
    groups: parent === BLANK_LAYER ? [] : [...parent.groups, parent.name],
    offset: { x: parent.offset.x + offset('x'), y: parent.offset.y + offset('y') },
    opacity: parent.opacity * Math.min(1, Math.max(0, layer.number('opacity', 1))) * tint.alpha,
    tint: multiply(parent.tint, tint.rgb),
    visible: layer.boolean('visible', true) && parent.visible,
    parallax: {
      x: parent.parallax.x * layer.number('parallaxx', 1),
      y: parent.parallax.y * layer.number('parallaxy', 1),
    },
    properties: inherit(parent.properties, map.classes.complete(layer.string('class', ''), readProperties(layer, map))),
  };
}

/** The layers of a map or a group, with groups flattened. */
export async function readLayers(owner: Fields, map: MapDraft, parent: LayerBase = BLANK_LAYER): Promise<MapLayer[]> {
  const layers: MapLayer[] = [];
  for (const value of owner.list('layers')) {
    const layer = Fields.named(value, 'layer');
    const base = readBase(layer, map, parent);
    const type = layer.string('type');
    if (type === 'group') {
      for (const inner of await readLayers(layer, map, base)) layers.push(inner);
    } else if (type === 'tilelayer') {
      layers.push({ ...base, kind: 'tiles', chunks: await readChunks(layer, map, map) });
    } else if (type === 'objectgroup') {
      const drawOrder = layer.choice('draworder', ['topdown', 'index']);
      layers.push({ ...base, kind: 'objects', drawOrder, objects: await readObjects(layer, map) });
    } else if (type === 'imagelayer') {
      const image = await readImage(layer, map);
      const repeat = { repeatX: layer.boolean('repeatx', false), repeatY: layer.boolean('repeaty', false) };
      layers.push({ ...base, kind: 'image', ...(image && { image }), ...repeat });
    } else {
      map.files.note(`The type ${shown(type)} of ${layer.where} is not supported: the layer is left out.`);
      continue;
    }
    map.files.noteUnread(layer, 'a layer', EDITOR_ONLY);
  }
  return layers;
}
