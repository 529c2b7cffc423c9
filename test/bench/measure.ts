/** One line of the report: a ratio, and the bound that it should keep. */
export interface Result {
  readonly name: string;
  readonly detail: string;
  readonly ratio: number;
  readonly atLeast?: number;
  readonly atMost?: number;
  /** For the manual's chart: the milliseconds of each contestant, ours first. */
  readonly bars?: { readonly title: string; readonly times: Readonly<Record<string, number>> };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * The median milliseconds of each contestant. They take turns, so that a noisy moment costs them all alike,
 * and each runs `warmUp + rounds` times, so that their results can be compared afterwards. `leadIn` is not timed.
 */
export async function race(
  contestants: (() => unknown)[],
  { rounds = 21, warmUp = 3, leadIn = (_index: number): unknown => undefined } = {},
): Promise<number[]> {
  const times = contestants.map((): number[] => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, contestant] of contestants.entries()) {
      await leadIn(index);
      const start = performance.now();
      await contestant();
      if (round >= 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

export function time(ms: number): string {
  return ms < 1 ? `${(ms * 1000).toFixed(0)} µs` : `${ms.toFixed(ms < 100 ? 2 : 0)} ms`;
}

export function gameFile(name: string): URL {
  return new URL(`./games/${name}.ts`, import.meta.url);
}

/** What the process holds after collecting this thread's garbage. */
export async function settledMemory(): Promise<NodeJS.MemoryUsage> {
  // Buffers are freed a turn after the collection that finds them dead.
  for (let round = 0; round < 3; round++) {
    (globalThis.gc as () => void)();
    await new Promise(setImmediate);
  }
  return process.memoryUsage();
}
