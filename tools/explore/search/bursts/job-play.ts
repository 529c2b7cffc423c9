import { serialize } from 'node:v8';
import type { Moment, Playthrough } from '../../play/playthrough.ts';
import { appendStep, ticksOf, type Path, type Step } from '../../play/step.ts';
import { problemOf, type Problem } from '../../problems/problem.ts';
import type { Watcher } from '../../problems/watcher.ts';
import type { GameInput } from '../input/game-input.ts';
import type { Job, Outcome, Waypoint } from './jobs.ts';
import type { Observer } from '../situations/observer.ts';

/** Hears what is played, for a thread that watches for a hang. */
export interface PlayLog {
  /** Play starts again from the job's situation. */
  begin(): void;
  step(step: Step): void;
  tick(): void;
}

/** What a lane keeps from job to job. */
export interface LaneParts {
  readonly playthrough: Playthrough;
  readonly input: GameInput;
  readonly watcher: Watcher;
  readonly observer: Observer;
  readonly log: PlayLog | undefined;
}

/** A moment of a job, with the way to it from the job's situation. */
export interface Fork {
  readonly moment: Moment;
  readonly path: Path;
}

/** A situation that is nearer than this to a checkpoint gets none: playing up to it costs less. */
export const TICKS_A_CHECKPOINT = 16;

/** Plays one job's steps, and notes what is new or wrong along the way. */
export class JobPlay {
  readonly job: Job;
  readonly parts: LaneParts;
  /** All that it has run. */
  ticks = 0;
  /** How many it had run when something major was last new. */
  majorAt = -Infinity;
  found: Outcome['found'];
  readonly #trails: Waypoint[][] = [];
  /** From the job's situation, and from the last waypoint. */
  #path: Step[] = [];
  #steps: Step[] = [];
  #depth = 0;
  #checkpointAt = -Infinity;

  constructor(job: Job, parts: LaneParts) {
    this.job = job;
    this.parts = parts;
    parts.observer.beginJob(job.steerings);
    parts.playthrough.onTick = (): void => {
      this.ticks++;
      parts.log?.tick();
    };
  }

  get trails(): Waypoint[][] {
    return this.#trails.filter(({ length }) => length > 0);
  }

  /** Nothing while the game waits for storage. */
  fork(): Fork | undefined {
    const { playthrough } = this.parts;
    return playthrough.settled ? { moment: playthrough.save(), path: [...this.#path] } : undefined;
  }

  async returnTo({ moment, path }: Fork): Promise<void> {
    await this.parts.playthrough.restore(moment);
    this.beginTrail(path);
  }

  /** The world must be at the end of `path`. */
  beginTrail(path: Path = []): void {
    const { log, watcher, observer } = this.parts;
    [this.#path, this.#steps] = [[...path], [...path]];
    this.#depth = this.job.depth + ticksOf(path);
    this.#checkpointAt = this.majorAt = -Infinity;
    this.#trails.push([]);
    log?.begin();
    for (const step of path) log?.step(step);
    watcher.reset();
    observer.jumped();
  }

  async play(step: Step): Promise<void> {
    const [{ playthrough, watcher, observer, log }, before] = [this.parts, this.ticks];
    let problem: Problem | undefined;
    log?.step(step);
    try {
      await playthrough.play(step, () => {
        problem = watcher.afterTick();
        if (!problem) observer.afterTick();
        return problem !== undefined;
      });
    } catch (error) {
      problem = problemOf(error, playthrough.world.tick);
    }
    const played = { ...step, ticks: this.ticks - before };
    this.#depth += played.ticks;
    for (const path of [this.#path, this.#steps]) appendStep(path, played);
    if (problem) this.found = { problem, path: this.#path };
    else this.#look();
  }

  #look(): void {
    const [{ playthrough, observer }, { plain }] = [this.parts, this.job];
    const { cells, labels, major } = observer.look(this.#depth, plain);
    if (cells.length + labels.length === 0) return;
    const kept = major && !plain && this.ticks - this.#checkpointAt >= TICKS_A_CHECKPOINT && playthrough.settled;
    if (major) this.majorAt = this.ticks;
    if (kept) this.#checkpointAt = this.ticks;
    const moment = kept ? serialize(playthrough.save()) : undefined;
    const { space, reserve } = observer;
    this.#trails.at(-1)?.push({ steps: this.#steps, space, reserve, cells, labels, moment });
    this.#steps = [];
  }
}
