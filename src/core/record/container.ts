import { deflateSync } from 'fflate';
import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { InflatingReader } from './inflating-reader.ts';
import { MAX_FILE_BYTES } from './max-file-bytes.ts';

/** The newest version of each format. Every older one is still read. */
const FORMATS = {
  snapshot: { magic: 'SCUESNAP', version: 1, opener: 'restore()' },
  recording: { magic: 'SCUERECD', version: 2, opener: 'the `replay` option' },
  'save slot': { magic: 'SCUESLOT', version: 1, opener: 'LoadGame or savesOf(engine).load()' },
  'file of stores': { magic: 'SCUESTOR', version: 1, opener: 'the `storage` option' },
  journal: { magic: 'SCUEJRNL', version: 1, opener: 'the `storage` option' },
} as const;

export type Format = keyof typeof FORMATS;

/** Deflate cannot expand its input more than this. */
const MAX_EXPANSION = 1040;
const [VERSION_AT, STORED_AT, LENGTH_AT, HEADER, CHECKSUM] = [8, 12, 16, 20, 4];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function corrupted(format: Format, detail: string): GameError {
  return new GameError(
    `The ${format} is corrupted: ${detail}.\nUse another copy, and store it as bytes, never as text.`,
  );
}

function oversized(format: Format, bytes: number): GameError {
  return new GameError(`The ${format} is too large: it takes ${bytes} bytes, and the limit is ${MAX_FILE_BYTES}.`);
}

/** `deflated` is the payload, for a caller that has compressed it on another thread. */
export function seal(format: Format, payload: Uint8Array, deflated?: Uint8Array): Uint8Array {
  if (payload.length > MAX_FILE_BYTES) throw oversized(format, payload.length);
  const stored = deflated ?? deflateSync(payload, { level: 1 });
  const bytes = new Uint8Array(HEADER + stored.length + CHECKSUM);
  const view = new DataView(bytes.buffer);
  bytes.set(Array.from(FORMATS[format].magic, (letter) => letter.charCodeAt(0)));
  view.setUint32(VERSION_AT, FORMATS[format].version, true);
  view.setUint32(STORED_AT, stored.length, true);
  view.setUint32(LENGTH_AT, payload.length, true);
  bytes.set(stored, HEADER);
  view.setUint32(HEADER + stored.length, crc32(bytes.subarray(0, -CHECKSUM)), true);
  return bytes;
}

function checkMagic(format: Format, bytes: Uint8Array): void {
  const magic = String.fromCharCode(...bytes.subarray(0, VERSION_AT));
  if (FORMATS[format].magic.startsWith(magic)) return;
  for (const [other, known] of Object.entries(FORMATS)) {
    if (magic === known.magic)
      throw new GameError(`This is a ${other}, not a ${format}.\nOpen it with ${known.opener}.`);
  }
  const looks = /^\s*</.test(magic) ? ', but a web page or other markup' : '';
  throw new GameError(`This is not a Stagecue ${format}${looks}.\nPass the bytes that ${format}() gave, unchanged.`);
}

const wordAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(at, true);

/** How long the file that these bytes start with says that it is. */
export function sealedLength(bytes: Uint8Array): number {
  return bytes.length < HEADER ? bytes.length : HEADER + wordAt(bytes, STORED_AT) + CHECKSUM;
}

/** Every version ends in a checksum, which tells a later format from a damaged version number. */
export function isNewer(format: Format, bytes: Uint8Array): boolean {
  return (
    bytes.length >= HEADER + CHECKSUM &&
    String.fromCharCode(...bytes.subarray(0, VERSION_AT)) === FORMATS[format].magic &&
    wordAt(bytes, VERSION_AT) > FORMATS[format].version &&
    crc32(bytes.subarray(0, -CHECKSUM)) === wordAt(bytes, bytes.length - CHECKSUM)
  );
}

/** The payload of a file. Everything that can be refused from the header is, before any work is done. */
export function unseal(format: Format, given: unknown, maxBytes: number = MAX_FILE_BYTES): InflatingReader {
  const isBuffer = Object.prototype.toString.call(given) === '[object ArrayBuffer]';
  if (!isBuffer && !ArrayBuffer.isView(given)) {
    throw new GameError(`A ${format} is a Uint8Array, but got ${shown(given)}.\nPass the bytes that ${format}() gave.`);
  }
  const source = given as Uint8Array;
  const bytes = isBuffer ? new Uint8Array(source) : new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  checkMagic(format, bytes);
  const truncated = (expected: string): GameError =>
    new GameError(`The ${format} is truncated: it has ${bytes.length} bytes of ${expected}.\nUse a complete copy.`);
  if (bytes.length < HEADER + CHECKSUM) throw truncated(`at least ${HEADER + CHECKSUM}`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [version, stored, length] = [VERSION_AT, STORED_AT, LENGTH_AT].map((at) => view.getUint32(at, true));
  if (version > FORMATS[format].version) {
    throw new GameError(
      `The ${format} has format version ${version}, which is newer than the ${FORMATS[format].version} read here.\n` +
        'Update Stagecue.',
    );
  }
  if (Math.max(stored, length) > MAX_FILE_BYTES) throw oversized(format, Math.max(stored, length));
  if (length > maxBytes) {
    throw new GameError(
      `The ${format} is too large: it inflates to ${length} bytes, and \`maxFileBytes\` is ${maxBytes}.\nIf you trust the file, raise that option.`,
    );
  }
  const total = HEADER + stored + CHECKSUM;
  if (bytes.length < total) throw truncated(String(total));
  if (bytes.length > total) throw corrupted(format, `it is ${bytes.length} bytes long, not ${total}`);
  if (crc32(bytes.subarray(0, -CHECKSUM)) !== view.getUint32(total - CHECKSUM, true)) {
    throw corrupted(format, 'its checksum does not match');
  }
  if (version === 0 || length > stored * MAX_EXPANSION) throw corrupted(format, 'its header makes no sense');
  return new InflatingReader(bytes.subarray(HEADER, -CHECKSUM), length);
}
