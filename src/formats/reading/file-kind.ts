/* eslint-disable no-control-regex -- Signatures are bytes. */
import { GameError } from '../../errors/errors.ts';

/** For each kind of file: what messages call it, and how it is read. */
const KINDS = {
  image: ['an image', 'Load it with image(), or with spriteSheet() if it is a grid of frames.'],
  aseprite: ['an Aseprite file', 'Load it with atlas().'],
  sound: ['a sound', 'Load it with sound().'],
  font: ['a font', 'Load it with font().'],
  bitmapFont: ['a bitmap font', 'Load it with bitmapFont().'],
  atlas: ['an atlas', 'Load it with atlas().'],
  map: ['a Tiled map', 'Load it with tiledMap().'],
  tileset: ['a Tiled tileset', 'Load a map that uses it with tiledMap().'],
  template: ['a Tiled template', 'Load a map that uses it with tiledMap().'],
  world: ['a Tiled world', 'Load it with tiledMap().'],
  project: ['a Tiled project', 'Name it beside a map: tiledMap(name, url, { project }).'],
  ldtk: ['an LDtk project', 'Load it with ldtkMap().'],
  ldtkLevel: ['a level of an LDtk project', 'Load its project with ldtkMap(name, url, { level }).'],
  csv: ['CSV', 'Load it with gridMap().'],
} as const;

export type FileKind = keyof typeof KINDS;

/** How the files that are not text start. An Aseprite file starts with its length, which can look like any other. */
const SIGNATURES: readonly (readonly [FileKind, RegExp])[] = [
  ['aseprite', /^...[\0-\x08]\xe0\xa5/s],
  ['bitmapFont', /^BMF[\x01-\x03]/],
  ['image', /^(.PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftypavi|BM.{13}\0)/s],
  ['sound', /^(RIFF....WAVE|OggS|fLaC|ID3[\x02-\x04]|\xff[\xe0-\xfd]|....ftyp(M4|mp4|iso|dash)|.E\xdf\xa3)/s],
  ['font', /^(\0\x01\0\0|(OTTO|true|ttcf)\0|wOF[F2])/],
];

/** By a Tiled file's `type`, or the root element of XML. */
const TYPES: Readonly<Record<string, FileKind | undefined>> = {
  map: 'map',
  tileset: 'tileset',
  template: 'template',
  world: 'world',
  TextureAtlas: 'atlas',
  font: 'bitmapFont',
};

const ofType = (type: unknown): FileKind | undefined =>
  typeof type === 'string' && Object.hasOwn(TYPES, type) ? TYPES[type] : undefined;

/** Of parsed JSON, or of XML whose root's name is its `type`. */
export function kindOfDocument(document: unknown): FileKind | undefined {
  if (typeof document !== 'object' || document === null) return undefined;
  const has = (...keys: string[]): boolean => keys.every((key) => key in document);
  const { type } = document as { type?: unknown };
  if (ofType(type)) return ofType(type);
  if (has('frames') || has('textures')) return 'atlas';
  if (has('defs', 'levels') || has('defs', 'worlds')) return 'ldtk';
  if (has('layerInstances')) return 'ldtkLevel';
  if (has('propertyTypes') || has('folders')) return 'project';
  if (has('chars', 'common')) return 'bitmapFont';
  // Before version 1.0, Tiled's JSON did not state its type, and a world that is written by hand need not.
  if (type !== undefined) return undefined;
  if (has('tilewidth')) return has('layers') ? 'map' : 'tileset';
  return has('maps') || has('patterns') ? 'world' : undefined;
}

/** The kind of a file that is not text. */
export function binaryKindOf(bytes: Uint8Array): FileKind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(([, starts]) => starts.test(start))?.[0];
}

/** Zeros and marks are dropped, so that UTF-16 reads as well. */
const asciiOf = (bytes: Uint8Array): string =>
  new TextDecoder().decode(bytes.filter((byte) => byte > 0 && byte < 128)).trim();

/** By content, never by the ending of its name. It parses JSON, so a reader asks only about what it cannot read. */
export function kindOfFile(bytes: Uint8Array): FileKind | undefined {
  const binary = binaryKindOf(bytes);
  if (binary) return binary;
  const head = asciiOf(bytes.subarray(0, 4096));
  if (head.startsWith('<')) return ofType(/<(\w+)/.exec(head.replace(/<!--.*?-->/gs, ''))?.[1]);
  if (/^(info\s+face|common\s+lineHeight) ?=/m.test(head)) return 'bitmapFont';
  if (/^(sep=.\s+)?"?-?\d+"?[ ]*[,;\t][-\d\s,;"]*$/.test(head)) return 'csv';
  try {
    return head.startsWith('{') ? kindOfDocument(JSON.parse(asciiOf(bytes))) : undefined;
  } catch {
    return undefined;
  }
}

/** Such as "a Tiled map". */
export const nameOfKind = (kind: FileKind): string => KINDS[kind][0];

/** `expected` is such as "JSON" or "an image". */
export function wrongKind(found: FileKind | undefined, expected: string): GameError {
  const [name, fix] = found
    ? KINDS[found]
    : ['another kind of file', 'Check the path, and the kind of asset that it is listed as.'];
  return new GameError(`it is ${name}, where ${expected} was expected.\n${fix}`);
}

/** Throws if the file is of a known kind that is not among `accepted`, and names the call that reads it. */
export function refuseOtherKind(bytes: Uint8Array, expected: string, accepted: readonly FileKind[] = []): void {
  const found = kindOfFile(bytes);
  if (found && !accepted.includes(found)) throw wrongKind(found, expected);
}

/** Likewise for a known kind that is neither JSON nor, if `xml`, XML. It parses nothing. */
export function refuseUnparsable(bytes: Uint8Array, expected: string, xml = true): void {
  const first = asciiOf(bytes.subarray(0, 512))[0];
  if (binaryKindOf(bytes) || !(first === '{' || (xml && first === '<'))) refuseOtherKind(bytes, expected);
}
