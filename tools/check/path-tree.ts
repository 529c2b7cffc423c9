import type { Path, Step } from '../explore/play/step.ts';

/** Input that some paths share, and the ways in which they then part. */
export interface Branch {
  /** One for each tick. */
  readonly steps: readonly Step[];
  readonly next: readonly Branch[];
}

function tickByTick(path: Path): Step[] {
  return path.flatMap(({ ticks, keys, pads, pointer, wheel, events }) =>
    Array.from({ length: ticks }, (_, tick) => ({
      ticks: 1,
      keys,
      pads,
      pointer,
      ...(tick === 0 && { wheel, events }),
    })),
  );
}

/** The paths agree before the tick `from`. */
function branchesOf(paths: readonly Step[][], from: number, ending: () => Path): Branch[] {
  const byStep = (all: readonly Step[][], tick: number): Step[][][] => {
    const groups = new Map<string, Step[][]>();
    for (const path of all.filter(({ length }) => length > tick)) {
      const key = JSON.stringify(path[tick]);
      groups.set(key, [...(groups.get(key) ?? []), path]);
    }
    return [...groups.values()];
  };
  return byStep(paths, from).map((group) => {
    let end = from + 1;
    while (byStep(group, end).length === 1) end++;
    const steps = (group.find(({ length }) => length >= end) as Step[]).slice(from, end);
    const next = branchesOf(group, end, ending);
    return { steps: next.length > 0 ? steps : [...steps, ...ending()], next };
  });
}

/** Joins paths where they begin alike, so that no tick is played twice. Each that leads to no other gets an `ending`. */
export function treeOf(paths: readonly Path[], ending: () => Path): Branch[] {
  return branchesOf(paths.map(tickByTick), 0, ending);
}

export function ticksIn(branches: readonly Branch[]): number {
  return branches.reduce((sum, { steps, next }) => sum + steps.length + ticksIn(next), 0);
}
