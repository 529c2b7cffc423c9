import type { TileLayer, TileMap } from '../../../formats/maps/map-types.ts';

/** A map's tile layers, each by its groups and its name, such as `Cave/Rock`. A repeated one is numbered: `Rock #2`. */
export function labelledLayers({ layers }: Pick<TileMap, 'layers'>): Map<string, TileLayer> {
  const labelled = new Map<string, TileLayer>();
  for (const layer of layers) {
    if (layer.kind !== 'tiles') continue;
    // What LDtk stacks on a layer is named after that already.
    const groups = layer.name.startsWith(`${layer.groups.at(-1)}/`) ? layer.groups.slice(0, -1) : layer.groups;
    const path = [...groups, layer.name].join('/');
    let label = path;
    for (let count = 2; labelled.has(label); count++) label = `${path} #${count}`;
    labelled.set(label, layer);
  }
  return labelled;
}
