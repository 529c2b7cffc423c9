import assert from 'node:assert/strict';
import { stormOfFaults } from '../games/storm.ts';
import type { Result } from './measure.ts';

const FAULTS = 1000;

/** The long form of the recovery test. It takes minutes, most of them in starting workers. */
export default async function* (): AsyncIterable<Result> {
  const start = performance.now();
  const { hash, undisturbed, restarts } = await stormOfFaults('shared', FAULTS);
  assert.equal(hash, undisturbed);
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  yield {
    name: 'seeded faults that left the hash unchanged',
    detail: `${restarts} workers replaced, in ${seconds} s`,
    ratio: FAULTS,
  };
}
