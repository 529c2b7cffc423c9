import type { Game } from '../../../src/core/game/game.ts';
import { checkFrame, withinRange } from '../../../src/core/input/check-frame.ts';
import type { InputFrame } from '../../../src/core/input/frame.ts';
import { adapt, adaptValues } from '../../../src/core/record/adapt.ts';
import { takeCheckpoint, type Checkpoint } from '../../../src/core/record/checkpoint.ts';
import {
  readRecording,
  readSnapshot,
  writeRecording,
  writeSnapshot,
  type ReadOptions,
} from '../../../src/core/record/files.ts';
import type { History } from '../../../src/core/record/history.ts';
import { loadOldRules } from '../../../src/old-rules/index.ts';
import type { Recording } from '../../../src/core/record/recording.ts';
import { keys } from '../../../src/core/world/keys.ts';
import { RULES_VERSION } from '../../../src/core/world/rules-version.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { SCENE_STATE, type SceneState } from '../scenes/scene-state.ts';

// The conductor loads this file, with its compressor and its validator, only when a game first reads or writes a file.

function usableBy(world: World, maxBytes: number): ReadOptions {
  return { maxBytes, hasEvent: (name) => world.events.has(name), hasValue: (name) => world.values.has(name) };
}

export function snapshotOf(world: World, game: Game): Uint8Array {
  return writeSnapshot({ gameVersion: game.version, contents: takeCheckpoint(world) });
}

/** A snapshot goes on under today's rules, whichever it was made under. */
export async function openSnapshot(world: World, game: Game, bytes: unknown, maxBytes: number): Promise<Checkpoint> {
  const checkpoint = adapt(world, game, readSnapshot(bytes, usableBy(world, maxBytes)));
  const values: Record<string, unknown> = { ...checkpoint.values, rules: RULES_VERSION };
  const scenes = values[SCENE_STATE] as SceneState | undefined;
  if (scenes?.held.some((events) => Object.keys(events).length > 0)) {
    Object.assign(values, (await loadOldRules()).asUnreadEvents(game, scenes.held));
    values[SCENE_STATE] = { ...scenes, held: scenes.held.map(() => ({})) };
  }
  return { ...checkpoint, values };
}

export function recordingOf(history: History, game: Game): Uint8Array {
  return writeRecording({ gameVersion: game.version, contents: history.recording() });
}

export function openRecording(world: World, game: Game, bytes: unknown, maxBytes: number): Recording {
  const { gameVersion, contents: recording } = readRecording(bytes, usableBy(world, maxBytes));
  if (gameVersion !== game.version) {
    throw new GameError(
      `The recording is of version ${gameVersion} of the game, and this is version ${game.version}.\n` +
        'Replay it with the version that made it.',
    );
  }
  if (recording.rules > RULES_VERSION) {
    throw new GameError(
      `The recording was made under rules ${recording.rules}, newer than the ${RULES_VERSION} known here.\nUpdate Stagecue.`,
    );
  }
  const inputs = recording.inputs.map(([tick, input]) => {
    const values = input.values && adaptValues(world, input.values);
    if (values?.[keys.input]) values[keys.input] = withinRange(game.input, values[keys.input] as InputFrame);
    return [
      tick,
      { ...input, ...(values && { values }), ...(input.frame && { frame: checkFrame(game.input, input.frame) }) },
    ] as const;
  });
  const start = recording.start && adapt(world, game, { gameVersion, contents: recording.start });
  return { ...recording, inputs, start: start && { ...start, values: { ...start.values, rules: recording.rules } } };
}
