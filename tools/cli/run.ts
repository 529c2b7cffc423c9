import { accessSync, constants, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { simulate } from '../../actors/hosts/node/simulate.ts';
import { GameError } from '../../src/errors/errors.ts';
import { WORKER_FLAGS, stepWithProgress, wholeFlag, workerOptions, type Command } from './command.ts';

function checkWritable(file: string): void {
  try {
    accessSync(dirname(resolve(file)), constants.W_OK);
  } catch {
    throw new GameError(`The recording cannot be written to ${file}.\nChoose a folder that exists and can be written.`);
  }
}

export const run: Command = {
  summary: 'Runs a game with no input, and prints its hash.',
  operands: ['game.ts'],
  flags: {
    ticks: ['n', 'how many ticks to run; 600 by default'],
    seed: ['n', 'the seed; 0 by default'],
    ...WORKER_FLAGS,
    record: ['file', 'writes the recording there, also if the game faults'],
  },
  async run([game], flags, progress) {
    const ticks = wholeFlag(flags, 'ticks') ?? 600;
    const record = flags.record as string | undefined;
    if (record !== undefined) checkWritable(record);
    const keptTicks = record !== undefined && ticks > 0 ? ticks : undefined;
    const sim = await simulate(game, {
      ...(await workerOptions(game, flags)),
      seed: wholeFlag(flags, 'seed'),
      keptTicks,
    });
    try {
      try {
        await stepWithProgress(sim, ticks, progress);
      } finally {
        if (record !== undefined) writeFileSync(record, await sim.recording());
      }
      const [hash, { seed, restarts }] = [await sim.hash(), await sim.status()];
      const { transport, threads } = sim;
      const text = `Ran ${ticks} ticks on ${transport} with seed ${seed}. Hash: ${hash}`;
      return { ok: true, text, data: { ticks, seed, transport, threads, restarts, hash } };
    } finally {
      await sim.stop();
    }
  },
};
