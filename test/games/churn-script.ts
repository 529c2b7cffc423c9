import { diceOf } from '../generated/dice.ts';

export const RUNS = (['inline', 'shared', 'copied'] as const).flatMap((transport) =>
  [1, 2, 3, 7].flatMap((threads) => [1, 16].map((maxWorkers) => ({ transport, threads, maxWorkers }))),
);

/** With few workers a moved actor often finds none, and with many a parallel updater is split. */
export const ADAPTIVE_RUNS = (['shared', 'copied'] as const).flatMap((transport) =>
  [2, 16].map((maxWorkers) => ({ transport, threads: 3, maxWorkers, placement: 'adaptive' as const })),
);

/** Moves at seeded ticks. The parallel updater has the most, so that it goes through all its places. */
export function movesFor(seed: number, count: number) {
  const dice = diceOf(seed);
  const movers = [{ actor: 'input' }, { actor: 'broadphase' }, { updater: 'rain' }, { updater: 'bump' }];
  return Array.from({ length: count }, (_, n) => ({
    kind: 'move' as const,
    tick: dice.int(0, 590),
    ...(n % 2 === 0 ? { updater: 'wander' } : dice.pick(movers)),
  }));
}

export async function playChurn(
  engine: { step(ticks: number): Promise<void>; hash(): Promise<string> },
  keyboard: { down(code: string): unknown; up(code: string): unknown },
) {
  await engine.step(100);
  await keyboard.down('Space');
  await engine.step(50);
  await keyboard.up('Space');
  await engine.step(450);
  return engine.hash();
}
