import { isSameMoment, type Answer, type Cue, type Moment } from '../../protocol/cue.ts';
import { LIGHT } from '../../protocol/placement.ts';
import type { UpdaterResult } from '../../protocol/tasks.ts';
import type { BatchingPort } from '../../transports/batch-cues.ts';
import type { Addressee } from '../../transports/channel.ts';
import type { Job } from '../jobs/job.ts';
import { ANSWERED, Barrier, CUED, WAITING, type BarrierOptions } from '../tick/barrier.ts';
import type { WorkMeter } from './work-meter.ts';

/** Sent behind the jobs that it waits for. It counts as cued once those are answered. */
const SENT_AHEAD = 3;

export interface Batching {
  /** To the worker of the light actors, once that has been connected. */
  readonly port: BatchingPort | undefined;
  readonly meters: ReadonlyMap<string, WorkMeter>;
}

/**
 * Sends a run of the light actors' jobs as one message, and has every job timed. Jobs are still cued and answered in
 * the order of a plain barrier, as far as the world and the trace can tell.
 */
export class BatchingBarrier extends Barrier {
  readonly #batching: Batching;
  /** Answers that have overtaken one that their job waits for. */
  readonly #early: Answer[] = [];
  /** For each job, the number of the batch that it left in. */
  readonly #batches: number[] = [];
  #batch = 0;

  constructor(moment: Moment, jobs: readonly Job[], options: BarrierOptions, batching: Batching) {
    super(moment, jobs, options);
    this.#batching = batching;
  }

  override progress(): { cued: string[]; next: string[] } {
    const next = this.jobs.filter((_, index) => this.states[index] === WAITING || this.states[index] === SENT_AHEAD);
    return { cued: super.progress().cued, next: next.map(({ actor }) => actor) };
  }

  override cueReady(): void {
    this.#batch++;
    try {
      for (let index = 0; index < this.jobs.length; index++) this.#advance(index);
    } finally {
      this.#batching.port?.flush();
    }
  }

  override take(answer: Answer): boolean {
    const { job: index } = answer;
    if (isSameMoment(answer, this.moment) && this.states[index] === SENT_AHEAD) this.#early[index] = answer;
    if (!super.take(answer)) return false;
    const { actor, patchable } = this.jobs[index];
    this.#batching.meters.get(actor)?.answered(answer.workMs ?? 0);
    const patches =
      patchable && this.#isLight(index) ? (answer.result as UpdaterResult | undefined)?.patches : undefined;
    for (let n = 0; patches && n < patches.length; n++) {
      const value = patchable?.get(patches[n][0]);
      if (value) this.channelOf(index).feed.assumeCurrent(value);
    }
    return true;
  }

  protected override runningBeside(job: Job): Addressee | undefined {
    const channel = this.options.channels.get(job.actor);
    if (!channel || channel !== this.options.channels.get(LIGHT)) return super.runningBeside(job);
    return channel.unanswered[this.#batching.port?.answersHeld ?? 0]?.to;
  }

  protected override prepare(index: number): Cue {
    const cue = super.prepare(index);
    cue.timed = true;
    this.#batching.meters.get(this.jobs[index].actor)?.cued(cue.task);
    return cue;
  }

  #advance(index: number): void {
    const state = this.states[index];
    if (state === CUED || state === ANSWERED) return;
    const ready = this.isReady(index);
    if (!ready && (state === SENT_AHEAD || !this.#canSendAhead(index))) return;
    const cue = state === WAITING ? this.prepare(index) : undefined;
    this.states[index] = ready ? CUED : SENT_AHEAD;
    if (ready) this.note('cue', index);
    if (cue && this.#isLight(index)) this.#batches[index] = this.#batch;
    if (cue) this.channelOf(index).send(cue, this.jobs[index]);
    else if (this.#early[index]) this.take(this.#early[index]);
  }

  #canSendAhead(index: number): boolean {
    const { after = [], canFollow } = this.jobs[index];
    for (const other of after) {
      if (this.states[other] !== ANSWERED && this.#batches[other] !== this.#batch) return false;
    }
    return canFollow !== undefined && canFollow() && this.#isLight(index);
  }

  #isLight(index: number): boolean {
    return this.channelOf(index) === this.options.channels.get(LIGHT);
  }
}
