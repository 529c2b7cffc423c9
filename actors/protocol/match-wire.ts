import { ByteReader, ByteWriter } from '../../src/formats/bytes.ts';
import type { ConfirmedTick, Parting, PlayerChange, Start, ToClient, ToServer } from './match.ts';

const TO_SERVER = ['input', 'ping', 'sync', 'rest', 'assets'] as const;
const TO_CLIENT = ['ticks', 'pong', 'start'] as const;
/** A clock is sent in these parts of a tick. */
const CLOCK_PARTS = 16;
const MAX_PIECES = 1024;
const MAX_NAME = 256;
/** The low bits of a tick's first number say which of these follow its changes, and the others count those. */
const [HAS_HASH, HAS_MORE, ONE_CHANGE] = [1, 2, 4];
/** A change's first number is its player, and its length times this. */
const SEATS = 16;

const writeClock = (writer: ByteWriter, clock: number): ByteWriter => writer.signed(Math.round(clock * CLOCK_PARTS));
const readClock = (reader: ByteReader): number => reader.signed() / CLOCK_PARTS;
const writeOptional = (writer: ByteWriter, value?: number | null): ByteWriter => writer.whole((value ?? -1) + 1);

function readOptional(reader: ByteReader): number | undefined {
  const value = reader.whole();
  return value === 0 ? undefined : value - 1;
}

export function writeToServer(message: ToServer): Uint8Array {
  const writer = new ByteWriter().byte(TO_SERVER.indexOf(message.type));
  if (message.type === 'input') writer.whole(message.tick).bytes(message.change);
  if (message.type === 'ping') writer.whole(message.id);
  if (message.type === 'assets') message.ids.reduce((to, id) => to.whole(id), writer.whole(message.ids.length));
  if (message.type === 'sync') {
    const { id, have, parted } = message;
    writeOptional(writeOptional(writer.whole(id), have), parted?.tick);
    const pieces = Object.entries(parted?.pieces ?? {}).filter(([name]) => name.length <= MAX_NAME);
    if (parted) writer.whole(Math.min(pieces.length, MAX_PIECES));
    for (const [name, digest] of pieces.slice(0, MAX_PIECES)) writer.text(name).whole(digest);
  }
  return writer.finish();
}

function readParting(reader: ByteReader): Parting | undefined {
  const tick = readOptional(reader);
  if (tick === undefined) return undefined;
  const pieces = reader.list(() => [reader.text(MAX_NAME), reader.whole()] as const, MAX_PIECES);
  return { tick, pieces: Object.fromEntries(pieces) };
}

/** Throws a `GameError` for bytes that are no message. */
export function readToServer(bytes: Uint8Array): ToServer {
  const reader = new ByteReader(bytes, "A client's message");
  const type = TO_SERVER[reader.whole(TO_SERVER.length - 1)];
  if (type === 'input') return reader.finish({ type, tick: reader.whole(), change: reader.bytes() });
  if (type === 'ping') return reader.finish({ type, id: reader.whole() });
  if (type === 'assets') return reader.finish({ type, ids: reader.list(() => reader.whole()) });
  if (type === 'rest') return reader.finish({ type });
  return reader.finish({ type, id: reader.whole(), have: readOptional(reader), parted: readParting(reader) });
}

/** `end` is a later tick. What few ticks have goes as one plain value. */
function writeTick(writer: ByteWriter, end: number, { tick, changes = [], hash, ...others }: ConfirmedTick): void {
  const more = Object.entries(others).filter(([, part]) => part !== undefined && (part as unknown[]).length !== 0);
  writer.whole(end - tick);
  writer.whole(changes.length * ONE_CHANGE + (hash === undefined ? 0 : HAS_HASH) + (more.length > 0 ? HAS_MORE : 0));
  for (const [player, bytes] of changes) {
    writer.whole(bytes.length * SEATS + player);
    for (const byte of bytes) writer.byte(byte);
  }
  if (hash !== undefined) writer.whole(hash);
  if (more.length > 0) writer.value(Object.fromEntries(more));
}

function readChange(reader: ByteReader): PlayerChange {
  const head = reader.whole((reader.left + 1) * SEATS);
  return [head % SEATS, new Uint8Array(Math.floor(head / SEATS)).map(() => reader.byte())];
}

function readTick(reader: ByteReader, end: number): ConfirmedTick {
  const tick = end - reader.whole(end);
  const head = reader.whole((reader.left + 1) * ONE_CHANGE);
  const changes = Array.from({ length: Math.floor(head / ONE_CHANGE) }, () => readChange(reader));
  const hash = head & HAS_HASH ? { hash: reader.whole() } : {};
  const more = head & HAS_MORE ? (reader.value() as object) : {};
  return { ...more, ...hash, tick, ...(changes.length > 0 && { changes }) };
}

export function writeToClient(message: ToClient): Uint8Array {
  const writer = new ByteWriter().byte(TO_CLIENT.indexOf(message.type));
  if (message.type === 'ticks') {
    writer.whole(message.end).whole(message.ticks.length);
    for (const tick of message.ticks) writeTick(writer, message.end, tick);
  } else {
    writeClock(writer.whole(message.id), message.clock);
  }
  if (message.type === 'start') {
    const { player, tick, earlier, parted, snapshot } = message;
    writeOptional(writer, player).whole(tick).whole(earlier).value(parted);
    if (snapshot) writer.bytes(snapshot);
  }
  return writer.finish();
}

/** Throws a `GameError` for bytes that are no message. */
export function readToClient(bytes: Uint8Array): ToClient {
  const reader = new ByteReader(bytes, "The server's message");
  const type = TO_CLIENT[reader.whole(TO_CLIENT.length - 1)];
  if (type === 'ticks') {
    const end = reader.whole();
    return reader.finish({ type, end, ticks: reader.list(() => readTick(reader, end)) });
  }
  const [id, clock] = [reader.whole(), readClock(reader)];
  if (type === 'pong') return reader.finish({ type, id, clock });
  const [player = null, tick, earlier] = [readOptional(reader), reader.whole(), reader.whole()];
  const parted = reader.value() as Start['parted'];
  const snapshot = reader.left > 0 ? reader.bytes() : undefined;
  return reader.finish({ type, id, clock, player, tick, earlier, parted, snapshot });
}
