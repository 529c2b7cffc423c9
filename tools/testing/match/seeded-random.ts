import { Random } from '../../../src/core/values/random.ts';

/** Numbers from 0 to below 1. Each `stream` has its own, so that one client's use changes no other's. */
export function seededRandom(seed: number, client: number, stream: number): () => number {
  const random = new Random();
  random.begin(seed, client, stream);
  return () => random.loose();
}
