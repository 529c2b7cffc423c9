/** Only things of one kind can be the same thing. */
export interface Located {
  readonly kind: string | number;
  readonly x: number;
  readonly y: number;
}

/** How many on each side along x are looked at, so that a crowd does not cost its square. */
const NEIGHBOURS = 16;

function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const distanceBetween = (a: Located, b: Located): number => Math.hypot(a.x - b.x, a.y - b.y);

const byPlace = (a: Located, b: Located): number => a.x - b.x || a.y - b.y;

/** Pairs what one run of some ticks gave with what the next run has given. Each is in at most one pair. */
export class Pairing<T extends Located> {
  /** From each new one to its old one. */
  readonly pairs = new Map<T, T>();
  /** Those that are in no pair yet, in the order given. */
  readonly olds: Set<T>;
  readonly news: Set<T>;

  constructor(olds: Iterable<T>, news: Iterable<T>) {
    this.olds = new Set(olds);
    this.news = new Set(news);
  }

  /** Each new one takes the first old one with the same key that `fits`. */
  inOrder(keyOf: (item: T) => unknown, fits: (old: T, next: T) => boolean = () => true): this {
    if (this.olds.size === 0 || this.news.size === 0) return this;
    const groups = groupBy(this.olds, keyOf);
    for (const next of this.news) {
      const group = groups.get(keyOf(next)) ?? [];
      const index = group.findIndex((old) => fits(old, next));
      if (index >= 0) this.#pair(group.splice(index, 1)[0], next);
    }
    return this;
  }

  /** Among those with the same key, the closest pairs first, up to a distance. */
  nearest(keyOf: (item: T) => unknown, reach: number): this {
    if (this.olds.size === 0 || this.news.size === 0) return this;
    const groups = groupBy(this.olds, keyOf);
    const near: { old: T; next: T; distance: number }[] = [];
    for (const [key, news] of groupBy(this.news, keyOf)) {
      const olds = groups.get(key)?.sort(byPlace) ?? [];
      let at = 0;
      for (const next of news.sort(byPlace)) {
        while (at < olds.length && byPlace(olds[at], next) < 0) at++;
        for (const old of olds.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS)) {
          const distance = distanceBetween(old, next);
          if (distance <= reach) near.push({ old, next, distance });
        }
      }
    }
    for (const { old, next } of near.sort((a, b) => a.distance - b.distance))
      if (this.olds.has(old) && this.news.has(next)) this.#pair(old, next);
    return this;
  }

  #pair(old: T, next: T): void {
    this.olds.delete(old);
    this.news.delete(next);
    this.pairs.set(next, old);
  }
}
