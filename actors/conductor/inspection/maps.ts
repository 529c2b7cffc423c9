import type { Side } from '../../../src/core/world/keys.ts';
import { CHUNK_SIDE, parseChunkName, placeInChunk } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import { GID_MASK } from '../../../src/formats/maps/tiles.ts';
import type { ChangingMap } from '../maps/changing-map.ts';

export interface MapNews {
  readonly name: string;
  /** By each layer that has any, how many of its chunks are not as in the file. */
  readonly chunks: Readonly<Record<string, number>>;
  /** Cells that are not as in the file, from the chunks that changed last. */
  readonly cells: readonly string[];
}

const CELLS_SHOWN = 8;

export function newsOfMap({ asset, content, texts }: ChangingMap, side: Side): MapNews[] {
  if (!content) return [];
  const [now, inFile] = [new MapCells(content.map).follow(texts[side].value), new MapCells(content.map)];
  const names = [...texts[side].value.keys()];
  const chunks = new Map<string, number>();
  for (const { layer } of names.map(parseChunkName)) chunks.set(layer, (chunks.get(layer) ?? 0) + 1);
  const latest = texts[side].latest(CELLS_SHOWN).map(({ path }) => path[0] as string);
  const cells: string[] = [];
  for (const name of new Set([...names.slice(-CELLS_SHOWN), ...latest].reverse())) {
    const { layer, x, y } = parseChunkName(name);
    const [own, file] = [now, inFile].map(
      ({ layers }) => layers.find(({ label }) => label === layer)?.chunk(x, y).gids,
    );
    for (let row = y * CHUNK_SIDE; own && file && row < (y + 1) * CHUNK_SIDE; row++) {
      for (let column = x * CHUNK_SIDE; column < (x + 1) * CHUNK_SIDE && cells.length < CELLS_SHOWN; column++) {
        const at = placeInChunk(column, row);
        if (own[at] !== file[at])
          cells.push(`${layer} ${column}, ${row} = ${own[at] & GID_MASK} (was ${file[at] & GID_MASK})`);
      }
    }
  }
  return [{ name: asset.name, chunks: Object.fromEntries(chunks), cells }];
}
