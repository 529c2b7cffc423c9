import type { Rect } from '../maps/map-types.ts';
import { shown } from '../reading/fields.ts';
import { damaged, overLimit } from '../reading/file-error.ts';
import { checkImageSize } from '../reading/image-size.ts';
import { LIMITS } from '../reading/limits.ts';
import { ByteReader } from './byte-reader.ts';
import { isAseprite } from './is-aseprite.ts';
import { MOST_PIXELS } from './limits.ts';
import {
  emptyPalette,
  readCel,
  readLayer,
  readOldPalette,
  readPalette,
  readTileset,
  type Reading,
} from './picture-chunks.ts';
import type { AsepriteFile } from './sprite-types.ts';
import { DIRECTIONS, type SliceKey, type SliceTrack, type Tag } from './tags-and-slices.ts';

const FRAME_MAGIC = 0xf1fa;
const HEADER = { layerOpacity: 1, composesGroups: 2 };
const SLICE = { center: 1, pivot: 2 };
const CHUNK = {
  oldPalette: 0x4,
  oldestPalette: 0x11,
  layer: 0x2004,
  cel: 0x2005,
  tags: 0x2018,
  palette: 0x2019,
  userData: 0x2020,
  slice: 0x2022,
  tileset: 0x2023,
};
const MOST_CHUNKS = 1024 * 1024;

interface FileReading extends Reading {
  readonly defaultDuration: number;
  chunks: number;
  hasNewPalette: boolean;
  /** What the next chunks of user data belong to, last first. */
  described: { data?: string }[];
}

function readTags(chunk: ByteReader): Tag[] {
  const length = chunk.u16();
  chunk.skip(8);
  return Array.from({ length }, () => {
    const [from, to, way, repeat] = [chunk.u16(), chunk.u16(), chunk.u8(), chunk.u16()];
    chunk.skip(10);
    return { name: chunk.string(), from, to, direction: DIRECTIONS[way] ?? 'forward', repeat };
  });
}

function readSlice(chunk: ByteReader): SliceTrack {
  const [count, flags] = [chunk.u32(), chunk.u32()];
  chunk.skip(4);
  const name = chunk.string();
  const rect = (): Rect => ({ x: chunk.i32(), y: chunk.i32(), width: chunk.u32(), height: chunk.u32() });
  const keys: SliceKey[] = [];
  while (keys.length < count) {
    keys.push({
      frame: chunk.u32(),
      bounds: rect(),
      center: flags & SLICE.center ? rect() : undefined,
      pivot: flags & SLICE.pivot ? { x: chunk.i32(), y: chunk.i32() } : undefined,
    });
  }
  return { name, keys };
}

function readChunk(type: number, chunk: ByteReader, reading: FileReading): void {
  const { file } = reading;
  if (type === CHUNK.userData) {
    const owner = reading.described.pop();
    if (owner && chunk.u32() & 1) owner.data = chunk.string();
    return;
  }
  reading.described = [];
  if (type === CHUNK.layer) readLayer(chunk, reading);
  else if (type === CHUNK.cel) readCel(chunk, reading);
  else if (type === CHUNK.tileset) readTileset(chunk, reading);
  else if (type === CHUNK.palette) {
    reading.hasNewPalette = true;
    readPalette(chunk, reading);
  } else if (type === CHUNK.oldPalette || type === CHUNK.oldestPalette) {
    if (!reading.hasNewPalette) readOldPalette(chunk, reading, type === CHUNK.oldPalette ? 8 : 6);
  } else if (type === CHUNK.tags) {
    const tags = readTags(chunk);
    for (const tag of tags) file.tags.push(tag);
    reading.described = tags.reverse();
  } else if (type === CHUNK.slice) {
    const slice = readSlice(chunk);
    file.slices.push(slice);
    reading.described = [slice];
  }
}

function readFrame(input: ByteReader, reading: FileReading): void {
  const { frames } = reading.file;
  const what = `frame ${frames.length}`;
  const frame = new ByteReader(input.bytes(input.u32() - 4), what);
  if (frame.u16() !== FRAME_MAGIC) throw damaged(`${what} does not start as a frame should`);
  const [oldCount, duration] = [frame.u16(), frame.u16() || reading.defaultDuration];
  frame.skip(2);
  frames.push({ duration, cels: new Map(), palette: frames.at(-1)?.palette ?? emptyPalette() });
  for (let count = frame.u32() || oldCount; count > 0; count--) {
    if (++reading.chunks > MOST_CHUNKS) throw overLimit('its number of cels and other chunks', MOST_CHUNKS);
    const chunk = new ByteReader(frame.bytes(frame.u32() - 4), `a chunk of ${what}`);
    readChunk(chunk.u16(), chunk, reading);
  }
}

export function readAsepriteFile(bytes: Uint8Array): AsepriteFile {
  if (!isAseprite(bytes)) throw damaged('it is not an Aseprite file');
  if (bytes.length > LIMITS.fileBytes) throw overLimit(`its size of ${bytes.length} bytes`, LIMITS.fileBytes);
  const input = new ByteReader(bytes, 'the file');
  input.skip(6);
  const [count, width, height, depth] = [input.u16(), input.u16(), input.u16(), input.u16()];
  const [flags, speed] = [input.u32(), input.u16()];
  input.skip(8);
  const transparentIndex = input.u8();
  input.skip(5);
  const [pixelWidth, pixelHeight] = [input.u8(), input.u8()];
  input.skip(92);
  if (depth !== 8 && depth !== 16 && depth !== 32) throw damaged(`it has the unknown colour depth ${shown(depth)}`);
  if (count * width * height === 0) throw damaged(`it has ${count} frames of ${width} × ${height}`);
  checkImageSize({ width, height });
  if (width * height > MOST_PIXELS) throw overLimit(`its size of ${width} × ${height} pixels`, MOST_PIXELS);
  const file: AsepriteFile = {
    ...{ width, height, bytesPerPixel: depth / 8, transparentIndex },
    composesGroups: (flags & HEADER.composesGroups) !== 0,
    ...{ layers: [], frames: [], tilesets: new Map(), tags: [], slices: [], unsupported: new Set() },
  };
  if (pixelWidth * pixelHeight > 0 && pixelWidth !== pixelHeight) {
    file.unsupported.add(`Its pixels of ${pixelWidth}:${pixelHeight} are drawn square: scale the Transform to match.`);
  }
  const reading: FileReading = {
    file,
    hasLayerOpacity: (flags & HEADER.layerOpacity) !== 0,
    defaultDuration: speed || 100,
    ...{ images: 0, pixels: 0, chunks: 0, hasNewPalette: false, described: [] },
  };
  while (file.frames.length < count) readFrame(input, reading);
  return file;
}
