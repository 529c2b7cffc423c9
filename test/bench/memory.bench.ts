import assert from 'node:assert/strict';
import { simulate } from 'stagecue/node';
import { gameFile, settledMemory, type Result } from './measure.ts';

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

export default async function* (): AsyncIterable<Result> {
  // Inline, everything is on the one heap that can be collected from here. With workers only the process can be seen.
  for (const transport of ['inline', 'shared'] as const) {
    const sim = await simulate(gameFile('fountain'), { transport });
    const held = async () => {
      const { heapUsed, arrayBuffers, rss } = await settledMemory();
      return transport === 'inline' ? heapUsed + arrayBuffers : rss;
    };
    await sim.step(30_000);
    const before = await held();
    await sim.step(100_000);
    const after = await held();
    const { spawned, despawned } = await sim.read<Record<string, number>>('Totals');
    assert.equal(spawned - despawned, (await sim.read<unknown[]>('Drop')).length);
    assert.equal(spawned, 1_300_000);
    await sim.stop();
    yield {
      name: `${transport === 'inline' ? 'heap and buffers' : 'process memory'} after 100,000 ticks of spawning and despawning on ${transport}, over before`,
      detail: `${megabytes(before)} to ${megabytes(after)}, through a million spawns`,
      ratio: after / before,
      atMost: 1.1,
    };
  }
}
