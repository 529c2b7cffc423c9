import { createActor, type Actor } from 'xstate';
import { frameMachine, type FrameEvent } from '../../../machines/frame.ts';
import { cacheTransitions } from '../../../machines/cache-transitions.ts';
import { STAGES, type Stage } from '../../../machines/stages.ts';
import type { World } from '../../../src/core/world/world.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { Answer, Moment } from '../../protocol/cue.ts';
import { MAIN } from '../../protocol/placement.ts';
import { HangWatchdog } from '../../transports/hang-watchdog.ts';
import type { Channels } from '../jobs/channels.ts';
import type { Job, StageWork } from '../jobs/job.ts';
import { TickDeferred } from '../jobs/tick-deferred.ts';
import { newsOf, type NewsNode } from './barrier-news.ts';
import { Barrier, type BarrierOptions } from './barrier.ts';

export interface DriverOptions extends BarrierOptions {
  readonly world: World;
  readonly stages: Readonly<Record<Stage, StageWork>>;
  readonly channels: Channels;
  readonly deadlineMs: number;
  /** Resolves when the page's thread is free, if the conductor is on another. */
  readonly pageIsFree?: () => Promise<void>;
  /** Makes another kind of barrier than the plain one. */
  readonly createBarrier?: (moment: Moment, jobs: readonly Job[], options: BarrierOptions) => Barrier;
  failed(error: Error): void;
  /** What a tick was waiting for will not come. */
  giveUp(error: Error): void;
}

interface Goal {
  reached(): boolean;
  /** Called when it is reached and no actor is at work. */
  settled(): void;
}

const ADVANCE = { type: 'advance' } as const;
/** Ticks that need no worker never return to the event loop by themselves. */
const LONGEST_STRETCH_MS = 50;
const TICK_TIME_WEIGHT = 0.1;

/** Runs the frame machine towards a goal, and tells it of the barrier. */
export class FrameDriver {
  /** A running average of how long a tick takes. */
  tickMs = 0;
  /** How many ticks it has run. A goal counts these, since the load of a slot moves the world's tick. */
  #ticks = 0;
  #tickStart = 0;
  readonly #options: DriverOptions;
  readonly frame: Actor<typeof frameMachine>;
  readonly #watchdog: HangWatchdog;
  /** The jobs of the stage that is running or has just run. */
  jobs: readonly Job[] = [];
  #goal: Goal | undefined;
  /** The barrier that is waiting for answers, if one is. */
  barrier: Barrier | undefined;
  /** The events for each set of actors, kept because the machine recalls a transition by its event. */
  readonly #news: NewsNode = { longer: new Map() };
  #answered: FrameEvent = ADVANCE;
  #pageWasFreeFor: Barrier | undefined;
  #entered: Stage | undefined;
  #attempts = 0;
  #cueing = false;
  #failure: Error | undefined;
  #deferred: TickDeferred | undefined;
  #yielding: ReturnType<typeof setTimeout> | undefined;

  constructor(options: DriverOptions) {
    this.#options = options;
    this.#watchdog = new HangWatchdog(options.deadlineMs, () => this.#giveUp());
    const actions = {
      runStage: (_: unknown, { stage }: { stage: Stage }): void => void (this.#entered = stage),
      rollBack: (): void => options.world.rollBack(),
    };
    this.frame = createActor(cacheTransitions(frameMachine.provide({ actions }))).start();
  }

  /** The stage that is running or has just run. */
  get stage(): Stage | 'idle' {
    return this.frame.getSnapshot().value as Stage | 'idle';
  }

  /** Whether it is on its way to no goal. It may stand in the middle of a tick. */
  get atRest(): boolean {
    return !this.#goal;
  }

  /** Runs until `count` more ticks have ended. A tick under way is always finished, and is the first. */
  runTicks(count: number, settled: () => void): void {
    const last = this.#ticks + count;
    this.#pursue({ reached: () => this.#ticks >= last && this.stage === 'idle', settled });
  }

  runStage(settled: () => void): void {
    const next = STAGES[(STAGES.indexOf(this.stage as Stage) + 1) % STAGES.length];
    const tick = this.#ticks + Number(next === 'swap');
    this.#pursue({ reached: () => this.stage === next && this.#ticks === tick, settled });
  }

  /** Gives up the tick under way. Answers that are still to come will be dropped. */
  abort(): void {
    this.halt();
    this.#attempts++;
    this.frame.send({ type: 'abort' });
    this.#options.injector.current?.forget();
  }

  /** If it is on its way to a goal, gives up the tick under way, and gives the function that sets out again. */
  suspend(): (() => void) | undefined {
    const goal = this.#goal;
    if (!goal) return undefined;
    this.abort();
    return () => this.#pursue(goal);
  }

  halt(): void {
    this.#goal = this.barrier = this.#failure = this.#deferred = undefined;
    this.#watchdog.stop();
    clearTimeout(this.#yielding);
    this.#yielding = undefined;
  }

  readonly deliver = (answer: Answer): void => {
    const barrier = this.barrier;
    // An actor on this thread answers from within its cue, and then the cueing loop carries on by itself.
    if (this.#cueing) return void barrier?.take(answer);
    if (barrier) this.#proceed(barrier, () => barrier.take(answer));
  };

  /** The fault for an actor whose worker has ended. */
  lossOf(actor: string, cause: Error): Fault {
    const job = this.barrier?.culprit(actor);
    if (this.barrier && job) return this.barrier.fault(job, 'lost its worker', `: ${cause.message}`, cause);
    return new Fault(
      `The worker of "${actor}" failed: ${cause.message}`,
      { actor, tick: this.#options.world.tick },
      cause,
    );
  }

  #pursue(goal: Goal): void {
    this.#goal = goal;
    this.#pump();
  }

  #pump(): void {
    let stretchStart: number | undefined;
    while (this.#goal && !this.barrier && !this.#failure && this.#yielding === undefined) {
      const goal = this.#goal;
      if (goal.reached()) {
        this.halt();
        return goal.settled();
      }
      const { stage } = this;
      if (stage === 'swap') this.tickMs += (performance.now() - this.#tickStart - this.tickMs) * TICK_TIME_WEIGHT;
      if (stage === 'idle') this.#tickStart = performance.now();
      if (stage === 'idle' && this.#tickStart - (stretchStart ??= this.#tickStart) > LONGEST_STRETCH_MS) {
        this.#yielding = setTimeout(() => {
          this.#yielding = undefined;
          this.#pump();
        });
        return;
      }
      this.#advance();
    }
    if (this.#failure instanceof TickDeferred) this.#waitOut(this.#failure);
    else if (this.#failure) this.#options.failed(this.#failure);
  }

  /** Stands between two ticks, with no deadline running, and then goes on towards its goal. */
  #waitOut(deferred: TickDeferred): void {
    const goOn = this.suspend();
    this.#deferred = deferred;
    deferred.until.then(
      () => deferred === this.#deferred && goOn?.(),
      (error: Error) => deferred === this.#deferred && this.#options.giveUp(error),
    );
  }

  /** The stage runs once the machine's action has returned: inside one, XState warns of a game's own `assign()`. */
  #advance(): void {
    this.frame.send(ADVANCE);
    const stage = this.#entered;
    this.#entered = undefined;
    if (stage) this.#attempt(() => this.#open(stage));
  }

  #open(stage: Stage): void {
    const { world, stages, channels, trace, createBarrier } = this.#options;
    if (trace.events) trace.note({ type: 'stage', tick: world.tick, stage });
    const jobs = (this.jobs = stages[stage].open());
    if (jobs.length === 0) {
      stages[stage].close?.();
      if (stage === 'swap') this.#ticks++;
      return;
    }
    const moment = { tick: world.tick, stage, attempt: this.#attempts };
    const barrier = (this.barrier =
      createBarrier?.(moment, jobs, this.#options) ?? new Barrier(moment, jobs, this.#options));
    if (jobs.every(({ actor }) => channels.get(actor))) this.#cue(barrier);
    else this.#connect(barrier, jobs);
    if (barrier.open) return;
    this.#watchdog.feed();
    const news = newsOf(this.#news, jobs);
    this.#answered = news.answered;
    this.frame.send(news.cued);
  }

  #connect(barrier: Barrier, jobs: readonly Job[]): void {
    // Only a fault that names its actor reaches the supervisor, which tries another worker.
    const open = ({ actor }: Job): Promise<void> =>
      this.#options.channels.open([actor]).catch((error: Error) => {
        throw error instanceof Fault ? error : new Fault(error.message, { actor }, error);
      });
    Promise.all(jobs.map(open)).then(
      () => this.#proceed(barrier, () => barrier === this.barrier),
      // A worker that fails to start again is already with its supervisor, which gives this barrier up.
      (error: Error) => setTimeout(() => barrier === this.barrier && this.#options.failed(error)),
    );
  }

  /** If `moved` says that something has, cues what can now be cued and goes on towards the goal. */
  #proceed(barrier: Barrier, moved: () => boolean): void {
    this.#attempt(() => {
      if (!moved()) return;
      this.#watchdog.feed();
      this.#cue(barrier);
      if (barrier.open) this.frame.send(this.#answered);
    });
    this.#pump();
  }

  #cue(barrier: Barrier): void {
    this.#cueing = true;
    barrier.cueReady();
    this.#cueing = false;
    if (!barrier.open) return;
    this.barrier = undefined;
    this.#options.stages[barrier.moment.stage].close?.();
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#cueing = false;
      this.#failure = error as Error;
    }
  }

  /** A dialog or a long task keeps the page's updaters from running, so their deadline starts again when it ends. */
  #waitsForPage(barrier: Barrier): boolean {
    const { pageIsFree } = this.#options;
    if (!pageIsFree || this.#pageWasFreeFor === barrier) return false;
    this.#watchdog.stop();
    const watchAgain = (): void => {
      if (barrier !== this.barrier) return;
      this.#pageWasFreeFor = barrier;
      this.#watchdog.feed();
    };
    pageIsFree().then(watchAgain, watchAgain);
    return true;
  }

  #giveUp(): void {
    const job = this.barrier?.culprit();
    if (!this.barrier || !job) return;
    if (job.actor === MAIN && this.#waitsForPage(this.barrier)) return;
    const detail =
      `: no answer came within ${this.#options.deadlineMs} ms.\n` +
      'Look for an endless loop. If it is only slow, or at a breakpoint, raise `deadlineMs`.';
    this.#options.failed(this.barrier.fault(job, 'hung', detail));
  }
}
