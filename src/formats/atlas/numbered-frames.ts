const NUMBER_AT_END = /(\d{1,15})\)?(@[\d.]{1,4}x)?(\.[a-z]{1,8})?$/i;
const SEPARATOR_AT_END = /[\s_\-./\\(#]{1,8}$/;

export interface NumberedName {
  readonly stem: string;
  readonly number: number;
}

/** "walk_02.png", "walk/02" and "walk (2)" all have the stem "walk" and the number 2. */
export function splitNumber(name: string): NumberedName | undefined {
  const match = NUMBER_AT_END.exec(name);
  return match
    ? { stem: name.slice(0, match.index).replace(SEPARATOR_AT_END, ''), number: Number(match[1]) }
    : undefined;
}

/** The items with each key, in the order met. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** For each stem, the indices of its frames in the order of their numbers. */
export function numberedAnimations(names: readonly string[]): [string, number[]][] {
  const numbered = names.flatMap((name, index) => {
    const parts = splitNumber(name);
    return parts?.stem ? { ...parts, index } : [];
  });
  return (
    [...groupBy(numbered, ({ stem }) => stem)]
      // A lone "idle_1" is an animation of one frame, but a lone "icon_64" is not.
      .filter(([, frames]) => frames.length > 1 || frames[0].number <= 1)
      .map(([stem, frames]) => [stem, frames.sort((a, b) => a.number - b.number).map(({ index }) => index)])
  );
}
