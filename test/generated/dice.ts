import { seededRandom } from '../src/spatial/box-sets.ts';

export type Dice = ReturnType<typeof diceOf>;

export function diceOf(seed: number) {
  const random = seededRandom(seed);
  const int = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const chance = (share: number) => random() < share;
  return {
    int,
    chance,
    pick: <T>(items: readonly T[]) => items[int(0, items.length - 1)],
    some: <T>(items: readonly T[], share = 0.5) => items.filter(() => chance(share)),
    shuffled: <T>(items: readonly T[]) =>
      items
        .map((item) => [random(), item] as const)
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
