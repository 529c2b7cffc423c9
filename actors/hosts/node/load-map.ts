import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Cell, MapObject, TileLayer, TileMap } from '../../../src/formats/maps/map-types.ts';
import { cellsOf } from '../../../src/formats/maps/tiles.ts';
import { overLimit } from '../../../src/formats/reading/file-error.ts';
import { LIMITS } from '../../../src/formats/reading/limits.ts';

export interface LoadedTileLayer extends TileLayer {
  /** The cells that hold a tile. */
  cells(): IterableIterator<Cell>;
}

export interface LoadedMap extends TileMap {
  /** Groups flattened, in file order. */
  readonly tileLayers: LoadedTileLayer[];
  /** Those of every object layer, in file order. */
  readonly objects: MapObject[];
}

/** A path counts from the working directory. */
export function toFileUrl(pathOrUrl: string | URL): string {
  if (typeof pathOrUrl !== 'string') return pathOrUrl.href;
  return /^(file:|https?:\/\/|data:)/i.test(pathOrUrl) ? pathOrUrl : pathToFileURL(pathOrUrl).href;
}

async function fromDisk(path: string): Promise<Uint8Array> {
  const stats = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' || error.code === 'ENOTDIR' ? new Error('there is no such file') : error;
  });
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > LIMITS.fileBytes) throw overLimit(`its size of ${stats.size} bytes`, LIMITS.fileBytes);
  return readFile(path);
}

async function fromServer(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  }
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += part.length;
    if (size > LIMITS.fileBytes) throw overLimit('its size in bytes', LIMITS.fileBytes);
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** The `fetch` that the readers need, for Node. */
export function fetchFile(url: string): Promise<Uint8Array> {
  return url.startsWith('file:') ? fromDisk(fileURLToPath(url)) : fromServer(url);
}

/** Reads a Tiled map as the loader does. It rejects if any file that the map needs is missing, images included. */
export async function loadMap(pathOrUrl: string | URL): Promise<LoadedMap> {
  const { readMap } = await import('../../../src/formats/index.ts');
  const map = await readMap(toFileUrl(pathOrUrl), fetchFile, { checkImages: true });
  return {
    ...map,
    tileLayers: map.layers.flatMap((layer) =>
      layer.kind === 'tiles' ? { ...layer, cells: () => cellsOf(layer) } : [],
    ),
    objects: map.layers.flatMap((layer) => (layer.kind === 'objects' ? layer.objects : [])),
  };
}
