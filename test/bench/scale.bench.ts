import { getHeapStatistics } from 'node:v8';
import { stagecueBoxes } from './box-engines.ts';
import { race, settledMemory, time, type Result } from './measure.ts';

const COUNTS = [100_000, 1_000_000];

const held = ({ heapUsed, arrayBuffers }: NodeJS.MemoryUsage) => heapUsed + arrayBuffers;

/** Inline, where every actor's memory and garbage is on this thread's heap and can be counted. */
async function weigh(count: number) {
  const before = held(await settledMemory());
  const sim = await stagecueBoxes(count, { transport: 'inline' });
  await sim.step(count > 100_000 ? 5 : 200);
  const bytes = held(await settledMemory()) - before;
  const allocated = () => getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers;
  const growth = [];
  for (let tick = 0; tick < 15; tick++) {
    const start = allocated();
    await sim.step();
    growth.push(allocated() - start);
  }
  await sim.stop();
  // A tick with a collection in it shows less than it made, so the median is of the rest.
  const clean = growth.filter((bytes) => bytes > 0).sort((a, b) => a - b);
  return { bytes, garbage: clean[clean.length >> 1] };
}

export default async function* (): AsyncIterable<Result> {
  const [few, small, large] = [await weigh(10_000), await weigh(COUNTS[0]), await weigh(COUNTS[1])];
  const megabytes = `${(large.bytes / 1e6).toFixed(0)} MB against ${(small.bytes / 1e6).toFixed(1)} MB`;
  yield {
    name: 'bytes of engine memory a body, at 100,000',
    detail: 'heap and buffers',
    ratio: small.bytes / COUNTS[0],
    atMost: 400,
  };
  yield {
    name: 'memory of 1,000,000 boxes over 100,000',
    detail: megabytes,
    ratio: large.bytes / small.bytes,
    atMost: 11,
  };
  yield {
    name: 'garbage a tick at 1,000,000 boxes over 10,000',
    detail: [few, small, large].map(({ garbage }) => `${(garbage / 1e3).toFixed(0)} kB`).join(', '),
    ratio: large.garbage / few.garbage,
    atMost: 1.5,
  };

  const sims = [await stagecueBoxes(COUNTS[0], {}), await stagecueBoxes(COUNTS[1], {})];
  const [tenSmall, oneLarge] = await race([() => sims[0].step(30), () => sims[1].step(3)], { rounds: 11, warmUp: 5 });
  await Promise.all(sims.map((sim) => sim.stop()));
  const detail = `${time(oneLarge / 3)} against ${time(tenSmall / 30)}`;
  yield {
    name: 'time of a tick of 1,000,000 boxes over 100,000',
    detail,
    ratio: (10 * oneLarge) / tenSmall,
    atMost: 13,
  };
}
