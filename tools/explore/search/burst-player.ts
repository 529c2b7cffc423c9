import { deserialize, serialize } from 'node:v8';
import type { Game } from '../../../src/core/game/game.ts';
import { Playthrough, type Moment, type PlaythroughOptions } from '../play/playthrough.ts';
import { appendStep, ticksOf, type Path, type Step } from '../play/step.ts';
import { problemOf, type Problem } from '../problems/problem.ts';
import { Watcher } from '../problems/watcher.ts';
import { shrink } from '../shrinking/shrink.ts';
import { GameInput } from './input/game-input.ts';
import { RandomPlayer } from './input/random-player.ts';
import type { Style } from './input/rhythms.ts';
import { findSteering, type Steering } from './input/steering.ts';
import type { Job, Lane, Outcome, Waypoint } from './jobs.ts';
import { SeededChoice } from './seeded-choice.ts';
import { Observer } from './situations/observer.ts';

/** Hears what is played, for a thread that watches for a hang. */
export interface PlayLog {
  /** Play starts again from the job's situation. */
  begin(): void;
  step(step: Step): void;
  tick(): void;
}

/** A situation that is nearer than this to a checkpoint gets none: playing up to it costs less. */
const TICKS_A_CHECKPOINT = 16;
/** A burst that finds something new goes on for at least this long. */
const FOLLOW_UP_TICKS = 60;
const AWAY_TICKS = 12;
const MENU_PACE = 0.3;
const TICKS_A_PLAIN_STYLE = 120;

/** One stretch of play from a job's situation. */
interface Run {
  readonly trail: Waypoint[];
  readonly path: Step[];
  /** Since the last waypoint. */
  steps: Step[];
  ticks: number;
  checkpointAt: number;
  majorAt: number;
}

/** Plays jobs on this thread, one at a time. What it gives hangs only on the job and on what is known. */
export class BurstPlayer implements Lane {
  readonly #playthrough: Playthrough;
  readonly #input: GameInput;
  readonly #watcher: Watcher;
  readonly #observer: Observer;
  readonly #log: PlayLog | undefined;
  readonly #known = new Map<number, number>();
  #turn: Promise<unknown> = Promise.resolve();
  #ticks = 0;
  #runs: Run[] = [];
  #found: Outcome['found'];

  static async open(game: Game, options: PlaythroughOptions, log?: PlayLog): Promise<BurstPlayer> {
    const playthrough = await Playthrough.open(game, options);
    try {
      return new BurstPlayer(playthrough, log);
    } catch (error) {
      await playthrough.stop();
      throw error;
    }
  }

  private constructor(playthrough: Playthrough, log: PlayLog | undefined) {
    this.#playthrough = playthrough;
    this.#log = log;
    this.#watcher = new Watcher(playthrough);
    this.#input = new GameInput(playthrough, playthrough.game.explore?.events ?? []);
    this.#observer = new Observer(playthrough, this.#input, this.#watcher, this.#known);
    playthrough.onTick = (): void => {
      this.#ticks++;
      log?.tick();
    };
  }

  play(job: Job, news: readonly number[]): Promise<Outcome> {
    return this.#inTurn(() => {
      for (let at = 0; at < news.length; at += 2) this.#known.set(news[at], news[at + 1]);
      return this.#playJob(job);
    });
  }

  shrink(...args: Parameters<Lane['shrink']>): Promise<Path | undefined> {
    return this.#inTurn(() => shrink(this.#playthrough, ...args));
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#playthrough.stop());
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async #playJob(job: Job): Promise<Outcome> {
    const [playthrough, observer] = [this.#playthrough, this.#observer];
    [this.#ticks, this.#runs, this.#found] = [0, [], undefined];
    observer.beginJob(job);
    let [style, steering, moment]: [Style, Steering?, Uint8Array?] = [{}];
    if (Date.now() < job.deadline && (await this.#playLead(job))) {
      const here = job.probe || ticksOf(job.lead) >= TICKS_A_CHECKPOINT ? playthrough.save() : undefined;
      if (here && ticksOf(job.lead) >= TICKS_A_CHECKPOINT && playthrough.settled) moment = serialize(here);
      if (here && job.probe && playthrough.settled) steering = await this.#probe(job, here);
      if (!this.#found) style = await this.#burst(job, steering, playthrough.step?.pointer);
    }
    const trails = this.#runs.map(({ trail }) => trail).filter(({ length }) => length > 0);
    const { visited, gains, clocks } = observer;
    return {
      ticks: this.#ticks,
      moment,
      trails,
      visited: [...visited],
      gains,
      clocks,
      style,
      steering,
      found: this.#found,
    };
  }

  /** It went well once, so it fails only in a game that is not deterministic. */
  async #playLead({ moment, lead }: Job): Promise<boolean> {
    const playthrough = this.#playthrough;
    this.#log?.begin();
    await playthrough.restore(moment ? (deserialize(moment) as Moment) : playthrough.start);
    try {
      for (const step of lead) await playthrough.play(step);
      return true;
    } catch (error) {
      this.#found = { problem: problemOf(error, playthrough.world.tick), path: [] };
      return false;
    }
  }

  async #probe(job: Job, here: Moment): Promise<Steering | undefined> {
    const space = this.#observer.spaceNow();
    const steering = await findSteering(this.#input.view, this.#input.controls(), async (step) => {
      if (this.#found) return false;
      await this.#playthrough.restore(here);
      const run = this.#beginRun();
      for (const each of [{ ticks: 1 }, step]) if (!this.#found) await this.#playStep(job, run, each);
      return !this.#found && this.#observer.spaceNow() === space;
    });
    if (this.#runs.length > 0) await this.#playthrough.restore(here);
    return steering;
  }

  async #burst(job: Job, found: Steering | undefined, pointer: Step['pointer']): Promise<Style> {
    const choose = new SeededChoice(job.seed, job.index);
    const run = this.#beginRun();
    const steering = found ?? this.#observer.steering();
    let player = new RandomPlayer(this.#input, choose, { weights: job.weights, steering, pointer });
    const { style } = player;
    const home = this.#observer.space;
    // Without an avatar, what answers at all answers at once.
    const pace = steering || job.plain || choose.chance(0.2) ? 1 : MENU_PACE;
    let homeAt = 0;
    const goesOn = (): boolean => {
      const { space } = this.#observer;
      if (space === home || job.plain || !job.spaces.includes(space)) homeAt = run.ticks;
      const end = player.underWay ? Infinity : pace * job.ticks;
      const own = run.ticks < Math.min(end, homeAt + AWAY_TICKS);
      const followsUp = run.ticks < run.majorAt + pace * FOLLOW_UP_TICKS;
      return (run.ticks < job.mostTicks && (own || followsUp)) || this.#watcher.suspects();
    };
    for (let styled = 0; !this.#found && goesOn() && Date.now() < job.deadline;) {
      if (job.plain && run.ticks - styled >= TICKS_A_PLAIN_STYLE)
        [player, styled] = [new RandomPlayer(this.#input, choose, { pointer: run.path.at(-1)?.pointer }), run.ticks];
      await this.#playStep(job, run, player.next());
    }
    return style;
  }

  #beginRun(): Run {
    const run = { trail: [], path: [], steps: [], ticks: 0, checkpointAt: -Infinity, majorAt: -Infinity };
    this.#runs.push(run);
    this.#log?.begin();
    this.#watcher.reset();
    this.#observer.jumped();
    return run;
  }

  async #playStep(job: Job, run: Run, step: Step): Promise<void> {
    const [playthrough, observer, before] = [this.#playthrough, this.#observer, this.#ticks];
    let problem: Problem | undefined;
    this.#log?.step(step);
    try {
      await playthrough.play(step, () => {
        problem = this.#watcher.afterTick();
        if (!problem) observer.afterTick();
        return problem !== undefined;
      });
    } catch (error) {
      problem = problemOf(error, playthrough.world.tick);
    }
    const played = { ...step, ticks: this.#ticks - before };
    run.ticks += played.ticks;
    for (const path of [run.path, run.steps]) appendStep(path, played);
    if (problem) return void (this.#found = { problem, path: run.path });
    const { cells, labels, major } = observer.look(job.depth + run.ticks, job.plain);
    if (cells.length + labels.length === 0) return;
    const kept = major && !job.plain && run.ticks - run.checkpointAt >= TICKS_A_CHECKPOINT && playthrough.settled;
    if (major) run.majorAt = run.ticks;
    if (kept) run.checkpointAt = run.ticks;
    const moment = kept ? serialize(playthrough.save()) : undefined;
    run.trail.push({ steps: run.steps, space: observer.space, cells, labels, moment });
    run.steps = [];
  }
}
