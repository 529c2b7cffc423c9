import { GameError } from '../../errors/errors.ts';
import { Fields, isPlain } from '../reading/fields.ts';
import { inFile, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { parseJson } from '../reading/json.ts';
import { parseXml } from '../reading/xml.ts';
import { fromXml } from './from-xml.ts';

const KINDS = {
  map: 'a Tiled map',
  tileset: 'a Tiled tileset',
  template: 'a Tiled template',
  atlas: 'an Aseprite or TexturePacker atlas',
  world: 'a Tiled world (which is not supported: load its maps one by one)',
  other: 'another kind of file',
} as const;

export type FileKind = keyof typeof KINDS;

/** By content, not by extension: a `.json` can be any of them. */
export function parseDocument(text: string): unknown {
  return /^\s*</.test(text) ? fromXml(parseXml(text)) : parseJson(text);
}

export function kindOf(document: unknown): FileKind {
  if (!isPlain(document)) return 'other';
  const { type } = document;
  if (type === 'map' || type === 'tileset' || type === 'template' || type === 'world') return type;
  if ('frames' in document || 'textures' in document) return 'atlas';
  // Before version 1.0, Tiled's JSON did not state its type.
  if (type !== undefined) return 'other';
  if ('layers' in document && 'tilewidth' in document) return 'map';
  return 'tilewidth' in document ? 'tileset' : 'other';
}

export function wrongKind(found: FileKind, expected: string): GameError {
  return new GameError(
    `it is ${KINDS[found]}, where ${expected} was expected.\nCheck the path, and the kind of asset that it is listed as.`,
  );
}

export async function openDocument(files: Files, place: FilePlace, kind: FileKind): Promise<Fields> {
  const text = await files.text(place, KINDS[kind]);
  return inFile(place, () => {
    const document = parseDocument(text);
    if (kindOf(document) !== kind) throw wrongKind(kindOf(document), KINDS[kind]);
    return new Fields(document, `the ${kind}`);
  });
}
