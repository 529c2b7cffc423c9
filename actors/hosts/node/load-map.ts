import { readFile, stat } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toLoadedMap, type LoadedMap } from '../../../src/formats/maps/loaded-map.ts';
import type { MapOptions } from '../../../src/formats/maps/map-options.ts';
import { overLimit } from '../../../src/formats/reading/file-error.ts';
import { LIMITS } from '../../../src/formats/reading/limits.ts';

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

/** The options with `project` as an absolute URL. */
export function withProjectUrl(options: MapOptions): MapOptions {
  const { project } = options ?? {};
  return project && typeof project === 'string' ? { ...options, project: toFileUrl(project) } : options;
}

/**
 * Reads a Tiled map or world, or an LDtk project, as the loader does, with the options of `tiledMap` or `ldtkMap`. It
 * rejects if any file that the map needs is missing, images included.
 */
export async function loadMap(pathOrUrl: string | URL, options: MapOptions = {}): Promise<LoadedMap> {
  const { readAnyMap } = await import('../../../src/formats/any-file/read-any-map.ts');
  return toLoadedMap(await readAnyMap(toFileUrl(pathOrUrl), fetchFile, 'loadMap()', withProjectUrl(options)));
}
