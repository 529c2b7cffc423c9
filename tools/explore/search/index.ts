import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { GameSource } from '../../../actors/hosts/node/simulate.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { appendStep, ticksOf, type Path } from '../play/step.ts';
import { checkHints, checkUntil } from '../problems/check-hints.ts';
import type { Problem } from '../problems/problem.ts';
import { Archive, type Start } from './archive/archive.ts';
import { wayTo } from './archive/situation.ts';
import type { Job, Outcome } from './bursts/jobs.ts';
import { LanePool } from './threads/lane-pool.ts';
import { openLanes, type LaneOptions, type LaneSource } from './threads/open-lanes.ts';
import { SeededChoice } from './input/seeded-choice.ts';
import { stateLabelsOf } from './situations/chart-states.ts';
import { LaneLost } from './threads/thread-lane.ts';

export interface SearchProgress {
  readonly ticks: number;
  readonly seconds: number;
  readonly situations: number;
}

export interface SearchOptions extends Partial<LaneOptions> {
  readonly seconds?: number;
  /** With this budget alone, a seed gives one result on any machine with up to 8 threads. */
  readonly ticks?: number;
  /** It stops at this many different ones. */
  readonly problems?: number;
  /** It stops at this scene or `reachable`, which does not steer it. */
  readonly until?: string;
  /** `'random'` plays on from the start with no checkpoints and learns nothing. It is there to compare with. */
  readonly strategy?: 'explore' | 'random';
  /** With false, a problem's path is given as it was found. */
  readonly shrink?: boolean;
  /** Ends the search early. What it has found is still shrunk. */
  readonly signal?: AbortSignal;
  onProgress?(progress: SearchProgress): void;
}

export interface FoundProblem {
  readonly problem: Problem;
  /** Shrunk, unless it hangs. */
  readonly path: Path;
  /** The length of the path as it was found. */
  readonly foundTicks: number;
  readonly seconds: number;
  /** Whether it happened again when the path was played from the start. */
  readonly repeats: boolean;
}

export interface SearchResult extends SearchProgress {
  readonly game: Game;
  readonly problems: readonly FoundProblem[];
  /** The first ways to `scene:level`, `updater:steer`, `state:Flow:over.won`, `event:Hit` and `reachable:the end`. */
  readonly reached: ReadonlyMap<string, { readonly path: Path; readonly seconds: number }>;
  /** The labels of all the states that the game's statecharts can rest in. */
  readonly states: readonly string[];
}

/**
 * A job is chosen once all but this many before it have been merged, and never sooner, so the result does not hang on
 * which thread is quicker. At first it is fewer, since each early burst changes what is worth trying.
 */
const JOBS_AHEAD = 12;
const JOBS_FOR_ONE_MORE_AHEAD = 12;
const BURST_TICKS = [30, 60, 60, 90, 150, 300];
const LONGEST_BURST = 1200;
const PLAIN_SECONDS = 120;
const SHRINK = { ticks: 200_000, leastMs: 3000, mostMs: 30_000 };
const PROGRESS_MS = 100;

interface Running {
  readonly job: Job;
  readonly start: Start;
  readonly outcome: Promise<Outcome | LaneLost>;
}

function foundBy(lost: LaneLost, depth: number): Outcome['found'] {
  const [kind, tick] = [lost.hung ? 'hang' : 'fault', depth + ticksOf(lost.steps) - 1] as const;
  const message = `The game stopped in tick ${tick}: ${lost.message}.`;
  return { problem: { kind, key: lost.hung ? 'hang' : 'thread', message, tick }, path: lost.steps };
}

class Search {
  readonly #options: SearchOptions;
  readonly #source: LaneSource;
  readonly #pool: LanePool;
  readonly #archive = new Archive();
  readonly #reached = new Map<string, { path: Path; seconds: number }>();
  readonly #problems = new Map<string, FoundProblem & { lost: boolean }>();
  readonly #began = Date.now();
  #ticks = 0;

  constructor(source: LaneSource, pool: LanePool, options: SearchOptions) {
    this.#source = source;
    this.#pool = pool;
    this.#options = options;
  }

  async run(): Promise<SearchResult> {
    const { seconds = Infinity, ticks = Infinity, signal, onProgress } = this.#options;
    const deadline = this.#began + 1000 * seconds;
    const most = Math.max(JOBS_AHEAD, Math.ceil(1.5 * this.#source.count));
    const running: Running[] = [];
    let [index, told] = [0, this.#began];
    const left = (): number => ticks - running.reduce((sum, { job }) => sum + job.ticks, this.#ticks);
    while (!this.#isDone() && !signal?.aborted) {
      const ahead = this.#plain ? most : Math.min(most, 1 + Math.floor(index / JOBS_FOR_ONE_MORE_AHEAD));
      while (running.length < ahead && left() > 0 && (index === 0 || Date.now() < deadline))
        running.push(this.#launch(index++, left(), deadline));
      if (running.length === 0) break;
      this.#merge(running[0].start, await running[0].outcome);
      running.shift();
      if (Date.now() - told < PROGRESS_MS) continue;
      told = Date.now();
      onProgress?.(this.#progress());
      // A lane on this thread never lets the event loop turn by itself.
      await nextTurn();
    }
    const progress = this.#progress();
    const problems = await this.#shrunk(running);
    const { game } = this.#source;
    return { ...progress, game, problems, reached: this.#reached, states: stateLabelsOf(game) };
  }

  get #plain(): boolean {
    return this.#options.strategy === 'random';
  }

  #progress(): SearchProgress {
    return { ticks: this.#ticks, seconds: (Date.now() - this.#began) / 1000, situations: this.#archive.size };
  }

  #isDone(): boolean {
    const { until, problems = 1 } = this.#options;
    const arrived = until !== undefined && ['scene', 'reachable'].some((kind) => this.#reached.has(`${kind}:${until}`));
    // Each further hang would take as long to tell, and count for no ticks.
    const lost = [...this.#problems.values()].some((each) => each.lost);
    return arrived || lost || this.#problems.size >= problems;
  }

  #launch(index: number, left: number, deadline: number): Running {
    const [archive, plain, { seed = 1 }] = [this.#archive, this.#plain, this.#options];
    const choose = new SeededChoice(seed, -1 - index);
    const start = plain ? archive.fromRoot() : archive.choose(choose);
    const { moment, lead, probe, weights, tour, situation } = start;
    const ticks = Math.min(left, plain ? PLAIN_SECONDS * this.#source.game.tickRate : choose.of(BURST_TICKS));
    const { steerings, spaces } = archive;
    const job: Job = {
      ...{ index, seed, moment, lead, probe, weights, plain, ticks, steerings, spaces },
      depth: situation.depth,
      theme: tour?.theme,
      mostTicks: Math.max(ticks, Math.min(left, LONGEST_BURST)),
      // However short the time, something is played.
      deadline: index === 0 && !plain ? Infinity : deadline,
    };
    const outcome = this.#pool.play(job, archive.news);
    outcome.catch(() => undefined);
    return { job, start, outcome };
  }

  #merge(start: Start, outcome: Outcome | LaneLost): void {
    const lost = outcome instanceof LaneLost;
    const found = lost ? foundBy(outcome, start.situation.depth) : outcome.found;
    const { seconds } = this.#progress();
    if (!lost) {
      this.#ticks += outcome.ticks;
      this.#archive.merge(start, outcome, (label, at) => this.#reached.set(label, { path: wayTo(at).steps, seconds }));
    }
    if (!found || this.#problems.has(found.problem.key)) return;
    const path = wayTo(start.situation).steps;
    for (const step of found.path) appendStep(path, step);
    const { problem } = found;
    this.#problems.set(problem.key, { problem, path, foundTicks: ticksOf(path), seconds, repeats: true, lost });
  }

  async #shrunk(running: readonly Running[]): Promise<FoundProblem[]> {
    const { seconds, shrink = true } = this.#options;
    const found = [...this.#problems.values()];
    // Those may be long, or hang, so they are not played to their end.
    if (running.length > 0) await this.#pool.stop();
    const ms = seconds === undefined ? undefined : Math.min(SHRINK.mostMs, Math.max(SHRINK.leastMs, 500 * seconds));
    const limits = ms === undefined ? { ticks: SHRINK.ticks } : { ms };
    return Promise.all(
      found.map(async ({ lost, ...each }) => {
        const path = lost || !shrink ? each.path : await this.#pool.shrink(each.path, each.problem.key, limits);
        const { stack } = each.problem;
        const problem = stack ? { ...each.problem, stack: this.#source.restoreStack(stack) } : each.problem;
        return { ...each, problem, path: path ?? each.path, repeats: path !== undefined };
      }),
    );
  }
}

/** Plays a game by itself: it keeps a way to each new situation, and goes on from the rare ones. */
export async function search(game: GameSource, options: SearchOptions): Promise<SearchResult> {
  const { seed = 1, threads = availableParallelism(), hangMs = 5000, assetBase, alter } = options;
  const source = await openLanes(game, { seed, threads, hangMs, assetBase, alter });
  const pool = new LanePool(source);
  try {
    checkHints(source.game);
    checkUntil(source.game, options.until);
    return await new Search(source, pool, options).run();
  } catch (thrown) {
    throw source.restoreError(thrown);
  } finally {
    await pool.stop();
    source.close();
  }
}
