export const RUNS = (['inline', 'shared', 'copied'] as const).flatMap((transport) =>
  [1, 2, 3, 7].flatMap((threads) => [1, 16].map((maxWorkers) => ({ transport, threads, maxWorkers }))),
);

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
