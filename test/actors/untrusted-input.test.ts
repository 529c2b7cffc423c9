import { defineGame, store, updater, write } from 'stagecue';
import { expect, it } from 'vitest';
import { readRecording, writeRecording } from '../../src/core/record/files.ts';
import { start } from '../games/run.ts';

const Seen = store('Seen', { gas: 0, x: 0, y: 0 });
const look = updater('look', {
  uses: { seen: write(Seen) },
  run: ({ seen }, { input }) => void Object.assign(seen, { gas: input.axis('gas'), ...input.vector('walk') }),
});
const game = defineGame({
  input: { gas: { negative: ['KeyS'], positive: ['KeyW'] }, walk: { left: ['KeyA'], right: ['KeyD'] } },
  updaters: [look],
  scenes: { only: {} },
  start: 'only',
});

it.each([
  [1000, [300, 400], [1, 0.6, 0.8]],
  [-1e308, [-1.5e308, 0], [-1, -1, 0]],
  [0.25, [0.3, -0.4], [0.25, 0.3, -0.4]],
])('holds an axis of %d and a vector of %j to their range, also in a recording', async (gas, [x, y], expected) => {
  const frame = { values: [['gas', gas, 0] as const, ['walk', x, y] as const] };
  const given = await start(game);
  const { contents, gameVersion } = readRecording(await given.recording());
  await given.setInput(0, frame);
  const tape = { ...contents, end: 1, inputs: [[0, { frame }] as const], marks: [], last: null };
  const replayed = await start(game, { replay: writeRecording({ gameVersion, contents: tape }) });
  for (const sim of [given, replayed]) {
    await sim.step();
    expect(Object.values(await sim.read(Seen))).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  }
});

it('refuses input for a tick more than an hour ahead, and a frame with an endless list', async () => {
  const sim = await start(game);
  await sim.setInput(216_000, { held: [] });
  await expect(sim.setInput(216_001, { held: [] })).rejects.toThrow(/from 0 to 216000/);
  await expect(sim.setInput(0, { held: Array(1025).fill('gas') })).rejects.toThrow(/at most 1024/);
});

it('refuses a snapshot or a recording that inflates past `maxFileBytes`, and opens one that just fits', async () => {
  const sim = await start(game);
  await sim.step(5);
  const [snapshot, replay] = [await sim.snapshot(), await sim.recording()];
  const inflated = (file: Uint8Array) => Buffer.from(file).readUInt32LE(16);
  const restoreIn = async (maxFileBytes: number) => (await start(game, { maxFileBytes })).restore(snapshot);
  await restoreIn(inflated(snapshot));
  await start(game, { replay, maxFileBytes: inflated(replay) });
  await expect(restoreIn(inflated(snapshot) - 1)).rejects.toThrow(/snapshot is too large.*`maxFileBytes`/);
  await expect(start(game, { replay, maxFileBytes: inflated(replay) - 1 })).rejects.toThrow(/recording is too large/);
});
