// How soon `stagecue explore` finds bugs that are planted in the examples, beside plain random play.
//
//   BUGS      names, with commas between; `level` is the platformer's first level. By default the set and `level`
//   SET       `main` (the default), `held-out` or `all`
//   SECONDS   for each search: 60 by default, and 120 for `level`
//   TICKS     a budget in place of the seconds
//   SEEDS     with commas between: 1 by default, and 1 to 5 for `level`
//   STRATEGY  `explore` or `random`; both by default
//   THREADS   all cores by default
import { ticksOf } from '../../tools/explore/play/step.ts';
import { search, type SearchOptions, type SearchResult } from '../../tools/explore/search/index.ts';
import type { Result } from './measure.ts';
import { BUGS } from './planted/bugs.ts';
import { HELD_OUT } from './planted/held-out.ts';
import { WITHOUT_HINTS, plant, type Bug, type Edit } from './planted/plant.ts';

type Strategy = NonNullable<SearchOptions['strategy']>;

interface Trial {
  /** Absent if it did not get there. */
  readonly seconds?: number;
  readonly note: string;
}

const { env } = process;
const LEVEL = 'level';
const SETS: Record<string, readonly Bug[]> = { main: BUGS, 'held-out': HELD_OUT, all: [...BUGS, ...HELD_OUT] };
const STRATEGIES = (env.STRATEGY ? [env.STRATEGY] : ['explore', 'random']) as Strategy[];

const seedsOr = (usual: number[]): number[] => env.SEEDS?.split(',').map(Number) ?? usual;
const budgetOr = (seconds: number): SearchOptions =>
  env.TICKS ? { ticks: Number(env.TICKS) } : { seconds: Number(env.SECONDS ?? seconds) };
const effortOf = ({ ticks, situations }: SearchResult): string => `${ticks} ticks, ${situations} situations`;

async function searchCopy(example: string, edit: Edit, options: SearchOptions): Promise<SearchResult> {
  const { file, assetBase, remove } = plant(example, edit);
  try {
    return await search(file, { ...options, assetBase, threads: env.THREADS ? Number(env.THREADS) : undefined });
  } finally {
    remove();
  }
}

/** The search stops at its first problem, as the command does, so any other than the planted one is a miss. */
async function findBug(bug: Bug, strategy: Strategy, seed: number): Promise<Trial> {
  const result = await searchCopy(bug.example, bug, {
    ...budgetOr(60),
    strategy,
    seed,
    shrink: strategy === 'explore',
  });
  if (result.problems.length === 0) return { note: `not found (${effortOf(result)})` };
  const [{ problem, seconds, foundTicks, path, repeats }] = result.problems;
  const finding = `${problem.kind}: ${problem.message}`;
  if (!bug.finding.test(finding)) return { note: `found something else: ${finding.split('\n')[0]}` };
  if (!repeats) return { note: 'found, but its path does not repeat it' };
  return {
    seconds,
    note: `${seconds.toFixed(1)} s, ${foundTicks} ticks shrunk to ${ticksOf(path)} (${effortOf(result)})`,
  };
}

async function finishLevel(strategy: Strategy, seed: number): Promise<Trial> {
  const result = await searchCopy('platformer', WITHOUT_HINTS, { ...budgetOr(120), strategy, seed, until: 'ridge' });
  const way = result.reached.get('scene:ridge');
  if (!way) return { note: `${result.problems[0]?.problem.message ?? 'not finished'} (${effortOf(result)})` };
  const note = `${way.seconds.toFixed(1)} s, by a path of ${ticksOf(way.path)} ticks (${effortOf(result)})`;
  return { seconds: way.seconds, note };
}

/** Prints a row for each trial as it ends, and gives how many of each strategy's got there. */
async function tally(
  names: readonly string[],
  seeds: readonly number[],
  run: (index: number, strategy: Strategy, seed: number) => Promise<Trial>,
): Promise<Pick<Result, 'detail' | 'ratio'>> {
  const successes = STRATEGIES.map(() => 0);
  for (const [index, name] of names.entries()) {
    for (const seed of seeds) {
      for (const [column, strategy] of STRATEGIES.entries()) {
        const { seconds, note } = await run(index, strategy, seed);
        if (seconds !== undefined) successes[column]++;
        console.log(`         ${name.padEnd(28)} seed ${seed}  ${strategy.padEnd(8)} ${note}`);
      }
    }
  }
  const trials = names.length * seeds.length;
  const detail = STRATEGIES.map((strategy, column) => `${strategy}: ${successes[column]} of ${trials}`).join('; ');
  return { detail, ratio: successes[0] / trials };
}

function chosenBugs(names: readonly string[] | undefined): readonly Bug[] {
  const set = SETS[env.SET ?? 'main'];
  if (!set) throw new Error(`There is no set "${env.SET}". Use one of: ${Object.keys(SETS).join(', ')}.`);
  const known = [LEVEL, ...SETS.all.map(({ name }) => name)];
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no bug "${unknown}". Use one of: ${known.join(', ')}.`);
  return names ? SETS.all.filter(({ name }) => names.includes(name)) : set;
}

export default async function* (): AsyncIterable<Result> {
  const names = env.BUGS?.split(',');
  const bugs = chosenBugs(names);
  if (bugs.length > 0) {
    const rows = bugs.map(({ name }) => name);
    const found = await tally(rows, seedsOr([1]), (index, ...how) => findBug(bugs[index], ...how));
    yield { name: 'share of the planted bugs that are found', ...found, atLeast: 0.9 };
  }
  if (names ? names.includes(LEVEL) : !env.SET) {
    const finished = await tally([LEVEL], seedsOr([1, 2, 3, 4, 5]), (_, ...how) => finishLevel(...how));
    yield {
      name: "share of the seeds that finish the platformer's first level with no hints",
      ...finished,
      atLeast: 1,
    };
  }
}
