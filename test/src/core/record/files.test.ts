import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { inflateSync } from 'fflate';
import { GameError } from 'stagecue';
import { beforeAll, describe, expect, it } from 'vitest';
import { seal } from '../../../../src/core/record/container.ts';
import { readRecording, readSnapshot } from '../../../../src/core/record/files.ts';
import keepsake from '../../../games/keepsake.ts';
import { start } from '../../../games/run.ts';

const fixture = (name: string) => new Uint8Array(readFileSync(new URL(`./fixtures/${name}`, import.meta.url)));
const files = { snapshot: new Uint8Array(0), recording: new Uint8Array(0) };
beforeAll(
  () =>
    void Object.assign(files, { snapshot: fixture('version-1.snapshot'), recording: fixture('version-1.recording') }),
);

describe('files of version 1', () => {
  it('still open, and the snapshot is where the recording ends', async () => {
    const [restored, replayed] = await Promise.all([start(keepsake), start(keepsake, { replay: files.recording })]);
    await Promise.all([restored.restore(files.snapshot), replayed.step(150)]);
    expect(await restored.hash()).toBe(await replayed.hash());
    expect(await restored.read('Purse')).toEqual({ coins: 2, log: ['coin 1', 'coin 2'] });
  });
});

const patched = (bytes: Uint8Array, at: number, value: number) => {
  const copy = bytes.slice();
  new DataView(copy.buffer).setUint32(at, value, true);
  return copy;
};

describe.each(['snapshot', 'recording'] as const)('a %s', (format) => {
  const read = { snapshot: readSnapshot, recording: readRecording }[format];

  it.each<[string, (bytes: Uint8Array) => unknown, RegExp]>([
    ['truncated', (bytes) => bytes.slice(0, -9), /is truncated/],
    ['empty', () => new Uint8Array(0), /is truncated/],
    ['corrupted', (bytes) => patched(bytes, 60, 0), /checksum/],
    ['foreign', () => new TextEncoder().encode('<!doctype html>'), /not a Stagecue.*web page/],
    ['of the other kind', () => files[format === 'snapshot' ? 'recording' : 'snapshot'], /This is a \w+, not a/],
    ['newer', (bytes) => patched(bytes, 8, 3), /newer.*\nUpdate Stagecue/],
    ['oversized', (bytes) => patched(bytes, 16, 0xf0000000), /too large/],
    ['text', () => 'SCUE', /is a Uint8Array/],
  ])('that is %s is refused with its cause', (_, spoil, message) => {
    expect(() => read(spoil(files[format]))).toThrow(message);
  });

  const edits = fc.array(
    fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('0189-"[{')))),
    { minLength: 1, maxLength: 3 },
  );
  const edited = (bytes: Uint8Array, list: [number, number][]) => {
    const copy = bytes.slice();
    for (const [at, byte] of list) copy[at % copy.length] = byte;
    return copy;
  };

  it('with any bytes changed is refused', () => {
    const property = fc.property(edits, (list) => {
      const bytes = edited(files[format], list);
      fc.pre(bytes.some((byte, at) => byte !== files[format][at]));
      expect(() => read(bytes)).toThrow(GameError);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('with a sound checksum over changed contents opens, or is refused with the game untouched', async () => {
    const payload = inflateSync(files[format].subarray(20, -4));
    const sim = await start(keepsake);
    const outcomes = { opened: 0, refused: 0 };
    const property = fc.asyncProperty(edits, async (list) => {
      const bytes = seal(format, edited(payload, list));
      const before = await sim.hash();
      const opening = format === 'snapshot' ? sim.restore(bytes) : start(keepsake, { replay: bytes });
      const error = await opening.then(
        () => undefined,
        (thrown: Error) => thrown,
      );
      outcomes[error ? 'refused' : 'opened']++;
      if (error)
        expect([error.name === 'GameError' || 'divergence' in error, await sim.hash()], error.stack).toEqual([
          true,
          before,
        ]);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
    expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(10);
  });
});
