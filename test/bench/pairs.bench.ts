import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import Flatbush from 'flatbush';
import { findPairs } from 'stagecue';
import { clusteredBoxes, mixedBoxes, uniformBoxes } from '../src/spatial/box-sets.ts';
import { race, time, type Result } from './measure.ts';

const COUNT = 100_000;
const boxIntersect = createRequire(import.meta.url)('box-intersect') as (boxes: number[][], visit: () => void) => void;

function withFlatbush(boxes: Float32Array) {
  const index = new Flatbush(COUNT, 16, Float32Array);
  for (let at = 0; at < boxes.length; at += 4) index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  let pairs = 0;
  let own = 0;
  // A filter that keeps nothing spares it the array of results.
  const count = (other: number) => ((pairs += Number(other > own)), false);
  for (let at = 0; at < boxes.length; at += 4, own++)
    index.search(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], count);
  return pairs;
}

export default async function* (): AsyncIterable<Result> {
  for (const [name, generate] of Object.entries({
    uniform: uniformBoxes,
    clustered: clusteredBoxes,
    mixed: mixedBoxes,
  })) {
    const boxes = generate(COUNT);
    const nested = Array.from({ length: COUNT }, (_, n) => [...boxes.subarray(4 * n, 4 * n + 4)]);
    const counts = [0, 0, 0];
    const [ours, flatbush, intersect] = await race(
      [
        () => (counts[0] = findPairs(boxes).length / 2),
        () => (counts[1] = withFlatbush(boxes)),
        () => ((counts[2] = 0), boxIntersect(nested, () => void counts[2]++)),
      ],
      { rounds: 7 },
    );
    assert.deepEqual(counts, [counts[1], counts[1], counts[1]]);
    yield {
      name: `speed-up of findPairs on 100,000 ${name} boxes over the better peer`,
      detail: `${time(ours)} against flatbush ${time(flatbush)} and box-intersect ${time(intersect)}, for ${counts[0]} pairs`,
      ratio: Math.min(flatbush, intersect) / ours,
      atLeast: 8,
      bars:
        name === 'uniform'
          ? {
              title: 'All pairs of 100,000 boxes, on one thread',
              times: { Stagecue: ours, flatbush, 'box-intersect': intersect },
            }
          : undefined,
    };
  }
}
