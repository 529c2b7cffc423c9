import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { STAGES } from 'stagecue/machines';
import { simulate, type SimulateOptions, type Simulation, type Transport } from 'stagecue/node';
import { expect } from 'vitest';
import { ACTIONS } from './core.ts';
import { diceOf, type Dice } from './dice.ts';
import { SCENE_KEYS, generateGame } from './game.ts';
import { writeFiles } from './trial.ts';

export interface RollbackTrial {
  readonly dice: Dice;
  /** Starts the game. With no transport named, it is to run inline. */
  start(options: SimulateOptions): Promise<Simulation>;
  readonly transport: Transport;
  readonly ticks: number;
  anyHeld(): string[];
}

/**
 * Plays a game that guesses, gets wrong frames and then the right ones late and in any order, and loses workers while it
 * runs ticks again. Whenever it has all the right frames, it must have the hash of a straight run of the same input.
 * Gives how many of its workers were replaced.
 */
export async function tryRollbacks({ dice, start, transport, ticks, anyHeld }: RollbackTrial): Promise<number> {
  const late = await start({ transport, threads: dice.int(1, 3), maxWorkers: dice.int(1, 2) });
  let straight: Simulation | undefined;
  try {
    const hashes: [steps: number, hash: string][] = [];
    for (let tick = 0; tick < ticks;) {
      const frames = Array.from({ length: dice.int(1, 12) }, (_, n) => [tick + n, { held: anyHeld() }] as const);
      for (const [at] of dice.some(frames, 0.3)) await late.setInput(at, { held: anyHeld() });
      await late.step(frames.length);
      if (dice.chance(0.25)) {
        const kind = dice.pick(['throw', 'kill', 'repeat'] as const);
        await late.inject({ kind, stage: dice.pick(STAGES), tick: tick + dice.int(0, frames.length - 1) });
      }
      const arrivals = dice.chance(0.5) ? frames : dice.shuffled(frames);
      if (dice.chance(0.5)) await Promise.all(arrivals.map(([at, frame]) => late.setInput(at, frame)));
      else for (const [at, frame] of arrivals) await late.setInput(at, frame);
      tick += frames.length;
      hashes.push([frames.length, await late.hash()]);
    }
    // Files and services' answers came in the ticks in which the guesses asked for them, which only the recording tells.
    straight = await start({ replay: await late.recording(), threads: 1 });
    for (const [steps, hash] of hashes) {
      await straight.step(steps);
      expect(hash, `on ${transport}, at tick ${(await straight.status()).tick}`).toBe(await straight.hash());
    }
    // As a player who joins late, it has only what the world holds, and none of the other's caches.
    await straight.restore(await late.snapshot());
    await Promise.all([late.step(10), straight.step(10)]);
    expect(await late.hash(), `on ${transport}, after a snapshot`).toBe(await straight.hash());
    return (await late.status()).restarts;
  } finally {
    await Promise.all([late.stop(), straight?.stop()]);
  }
}

export async function tryGeneratedRollbacks(seed: number, transport: Transport, ticks: number): Promise<number> {
  const dice = diceOf(seed + 2e6);
  const folder = writeFiles(seed);
  const start = (options: SimulateOptions) => {
    const game = (options.transport ?? 'inline') === 'inline' ? generateGame(seed) : join(folder, 'game.ts');
    return simulate(game, { seed, assetBase: folder, ...options });
  };
  const anyHeld = () => [...dice.some(ACTIONS, 0.4), ...dice.some(Object.values(SCENE_KEYS), 0.04)];
  return tryRollbacks({ dice, start, transport, ticks, anyHeld }).finally(() => rmSync(folder, { recursive: true }));
}
