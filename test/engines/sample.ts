/** CI has a time limit, so it tries a few of the mixes that a run anywhere else tries all of. */
export function sampleInCi<T>(all: readonly T[], isTried: (item: T, index: number) => boolean): readonly T[] {
  return process.env.CI ? all.filter(isTried) : all;
}
