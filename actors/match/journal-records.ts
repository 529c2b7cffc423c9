import { ByteReader, ByteWriter } from '../../src/formats/bytes.ts';
import { readToClient } from '../protocol/match-wire.ts';
import { PROTOCOL_VERSION, type ConfirmedTick } from '../protocol/match.ts';
import type { SavedRoster } from './roster.ts';

const WHAT = "The match's journal";

export interface Snapshot {
  readonly tick: number;
  readonly bytes: Uint8Array;
}

/** All that a match needs to go on elsewhere. */
export interface SavedMatch {
  readonly snapshot: Snapshot;
  readonly ticks: readonly ConfirmedTick[];
  readonly end: number;
  readonly roster: SavedRoster;
}

/** A journal's first record. */
export function snapshotRecord({ tick, bytes }: Snapshot): Uint8Array {
  return new ByteWriter().whole(PROTOCOL_VERSION).whole(tick).bytes(bytes).finish();
}

/** Each later one: a `ticks` message that starts where the last ended, and the roster if that has changed. */
export function ticksRecord(first: number, message: Uint8Array, roster: SavedRoster | undefined): Uint8Array {
  return new ByteWriter().whole(first).bytes(message).value(roster).finish();
}

export function readJournal([first = new Uint8Array(), ...records]: readonly Uint8Array[]): SavedMatch {
  const head: ByteReader = new ByteReader(first, WHAT);
  if (head.whole() !== PROTOCOL_VERSION) head.fail('was written by another version of Stagecue');
  const snapshot = head.finish({ tick: head.whole(), bytes: head.bytes() });
  const ticks: ConfirmedTick[] = [];
  let [end, roster] = [snapshot.tick, undefined as SavedRoster | undefined];
  for (const record of records) {
    const reader: ByteReader = new ByteReader(record, WHAT);
    const [from, message] = [reader.whole(), readToClient(reader.bytes())];
    if (from > end || message.type !== 'ticks') reader.fail(`lacks the ticks from ${end} on`);
    // A client of a database may send a write again whose answer it did not get.
    for (const tick of message.ticks) if (tick.tick >= end || (tick.ended && ticks.length === 0)) ticks.push(tick);
    end = Math.max(end, message.end);
    roster = reader.finish(reader.value() as SavedRoster | undefined) ?? roster;
  }
  return { snapshot, ticks, end, roster: roster ?? head.fail('lacks its seats') };
}
