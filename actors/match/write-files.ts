// Snapshots and recordings as the conductor writes them, but without holding up the other matches of the thread.
import { setImmediate as nextTask } from 'node:timers/promises';
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { Checkpoint } from '../../src/core/record/checkpoint.ts';
import { seal, type Format } from '../../src/core/record/container.ts';
import type { Saved } from '../../src/core/record/files.ts';
import { aligned, pack } from '../../src/core/record/payload.ts';
import type { Recording } from '../../src/core/record/recording.ts';

const TICKS_AT_ONCE = 100;
/** Of a payload: the length of its JSON comes first. */
const JSON_AT = 4;

const sealed = async (format: Format, payload: Uint8Array): Promise<Uint8Array> =>
  seal(format, payload, await promisify(deflateRaw)(payload));

function packApart(value: unknown): { json: Uint8Array; arrays: Uint8Array } {
  const payload = pack(value);
  const end = JSON_AT + new DataView(payload.buffer).getUint32(0, true);
  return { json: payload.subarray(JSON_AT, end), arrays: payload.subarray(aligned(end)) };
}

export function writeSnapshotAsync(saved: Saved<Checkpoint>): Promise<Uint8Array> {
  return sealed('snapshot', pack(saved));
}

export async function writeRecordingAsync({ gameVersion, contents }: Saved<Recording>): Promise<Uint8Array> {
  const { inputs, ...others } = contents;
  // The inputs come last, so that they can be put into this JSON before its closing brackets.
  const shell = packApart({ gameVersion, contents: { ...others, inputs: [] } });
  const closing = ']}}'.length;
  const [json, arrays] = [[shell.json.subarray(0, -closing)], [shell.arrays]];
  for (let first = 0; first < inputs.length; first += TICKS_AT_ONCE) {
    await nextTask();
    const part = packApart(inputs.slice(first, first + TICKS_AT_ONCE));
    json.push(Buffer.from(first > 0 ? ',' : ''), part.json.subarray(1, -1));
    arrays.push(part.arrays);
  }
  json.push(shell.json.subarray(-closing));
  const length = json.reduce((sum, part) => sum + part.length, 0);
  const [head, padding] = [Buffer.alloc(JSON_AT), Buffer.alloc(aligned(JSON_AT + length) - JSON_AT - length)];
  head.writeUInt32LE(length);
  return sealed('recording', Buffer.concat([head, ...json, padding, ...arrays]));
}
