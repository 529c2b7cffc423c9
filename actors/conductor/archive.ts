import type { Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { checkFrame } from '../../src/input/frame.ts';
import { adapt, adaptValues } from '../../src/record/adapt.ts';
import { takeCheckpoint, type Checkpoint } from '../../src/record/checkpoint.ts';
import { readRecording, readSnapshot, writeRecording, writeSnapshot } from '../../src/record/files.ts';
import type { History } from '../../src/record/history.ts';
import type { Tape } from '../../src/record/tape.ts';
import type { World } from '../../src/world/world.ts';

// The conductor loads this file, with its compressor and its validator, only when a game first reads or writes a file.

export function snapshotOf(world: World, game: Game): Uint8Array {
  return writeSnapshot({ gameVersion: game.version, contents: takeCheckpoint(world) });
}

export function openSnapshot(world: World, game: Game, bytes: unknown): Checkpoint {
  return adapt(world, game, readSnapshot(bytes));
}

export function recordingOf(history: History, game: Game): Uint8Array {
  return writeRecording({ gameVersion: game.version, contents: history.tape() });
}

export function openRecording(world: World, game: Game, bytes: unknown): Tape {
  const { gameVersion, contents: tape } = readRecording(bytes);
  if (gameVersion !== game.version) {
    throw new GameError(
      `The recording is of version ${gameVersion} of the game, and this is version ${game.version}.\n` +
        'Replay it with the version that made it.',
    );
  }
  const inputs = tape.inputs.map(([tick, input]) => {
    if (input.frame) checkFrame(game.input, input.frame);
    return [tick, input.values ? { ...input, values: adaptValues(world, input.values) } : input] as const;
  });
  return { ...tape, inputs, start: tape.start && adapt(world, game, { gameVersion, contents: tape.start }) };
}
