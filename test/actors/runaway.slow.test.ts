import { expect, it } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { inSmallHeap, source } from '../games/in-small-heap.ts';
import { ENDLESS } from '../games/runaway.ts';

// One piece of code counts on every transport, so a worker is tried with one queue of each kind.
it.each([
  ['inline', sampleInCi(Object.keys(ENDLESS), (key) => ['KeyB', 'KeyA', 'KeyE'].includes(key))],
  ['shared', ['KeyS', 'KeyT']],
])('ends endless queueing on %s with a fault, in a heap of 200 MB', async (transport, keys) => {
  const script = `
    import { simulate } from ${source('actors/hosts/node/index.ts')};
    const sim = await simulate(${source('test/games/runaway.ts')}, { transport: '${transport}', deadlineMs: 120_000 });
    for (const key of ${JSON.stringify(keys)}) {
      await sim.setInput(0, { held: [key] });
      const { name, updater, message } = await sim.step().catch((error) => error);
      console.log(key, name, updater, /limit of/.test(message));
      await sim.rewind(0);
    }
    await sim.stop();`;
  expect(await inSmallHeap(200, script)).toEqual(keys.map((key) => `${key} Fault waves true`));
});
