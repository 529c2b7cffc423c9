import { Fault } from '../../../src/errors/errors.ts';
import { isSameMoment, type Answer, type Cue, type Moment } from '../../protocol/cue.ts';
import { unpackError } from '../../protocol/errors.ts';
import type { Addressee, Channel } from '../../transports/channel.ts';
import type { Receipt } from '../../transports/feed.ts';
import type { Channels } from '../jobs/channels.ts';
import type { Job } from '../jobs/job.ts';
import type { Trace } from '../jobs/trace.ts';
import type { InjectorSlot } from '../supervision/fault-injector.ts';

/** What a barrier sends its cues through, and who watches. */
export interface BarrierOptions {
  readonly channels: Pick<Channels, 'get'>;
  readonly injector: InjectorSlot;
  readonly trace: Trace;
  readonly development?: boolean;
}

export const WAITING = 0;
export const CUED = 1;
export const ANSWERED = 2;

/** One stage's jobs on their way: cues each when those before it are answered, and takes each answer once. */
export class Barrier {
  readonly moment: Moment;
  protected readonly jobs: readonly Job[];
  protected readonly options: BarrierOptions;
  protected readonly states: number[];
  readonly #receipts: (Receipt | undefined)[] = [];
  #unanswered: number;
  #uncued: number;

  constructor(moment: Moment, jobs: readonly Job[], options: BarrierOptions) {
    this.moment = moment;
    this.jobs = jobs;
    this.options = options;
    this.states = jobs.map(() => WAITING);
    this.#unanswered = this.#uncued = jobs.length;
  }

  get open(): boolean {
    return this.#unanswered === 0;
  }

  /** The actors that still owe an answer, cued yet or not. */
  waitingFor(): string[] {
    return this.jobs.filter((_, index) => this.states[index] !== ANSWERED).map(({ actor }) => actor);
  }

  progress(): { cued: string[]; next: string[] } {
    const inState = (state: number): string[] =>
      this.jobs.filter((_, index) => this.states[index] === state).map(({ actor }) => actor);
    return { cued: inState(CUED), next: inState(WAITING) };
  }

  /**
   * Who holds the barrier up, in a given actor's worker or in any. Updaters that share a worker wait behind the one that is
   * running, which is not always the first in the schedule, nor even of this attempt.
   */
  culprit(actor?: string): Addressee | undefined {
    const { channels } = this.options;
    const cued = this.jobs.filter(
      (job, index) => this.states[index] === CUED && channels.get(actor ?? job.actor) === channels.get(job.actor),
    );
    return cued.map((job) => this.runningBeside(job)).find(Boolean) ?? cued[0];
  }

  /** Jobs come after those they wait for, so one pass cues all that can be, even if answers come at once. */
  cueReady(): void {
    for (let index = 0; this.#uncued > 0 && index < this.jobs.length; index++) {
      if (this.states[index] !== WAITING || !this.isReady(index)) continue;
      this.states[index] = CUED;
      this.#uncued--;
      const cue = this.prepare(index);
      this.note('cue', index);
      this.channelOf(index).send(cue, this.jobs[index]);
    }
  }

  /** Takes an answer, unless it is late or repeated. Throws if its actor did. */
  take(answer: Answer): boolean {
    if (!isSameMoment(answer, this.moment) || this.states[answer.job] !== CUED) return false;
    const job = this.jobs[answer.job];
    if (answer.error) {
      const cause = unpackError(answer.error);
      throw this.fault(job, 'threw', `: ${cause.message}`, cause);
    }
    this.note('answer', answer.job, answer.workMs);
    this.#receipts[answer.job]?.(answer);
    try {
      job.receive(answer.result);
    } catch (error) {
      if (error instanceof Fault) throw error;
      throw this.fault(job, 'made a change that failed', `: ${(error as Error).message}`, error as Error);
    }
    this.states[answer.job] = ANSWERED;
    this.#unanswered--;
    return true;
  }

  fault({ actor, updater }: Addressee, deed: string, detail: string, cause?: Error): Fault {
    const { tick, stage } = this.moment;
    const who = updater === undefined || updater === actor ? `The ${actor} actor` : `Updater "${updater}"`;
    return new Fault(
      `${who} ${deed} in stage "${stage}" of tick ${tick}${detail}`,
      { actor, updater, stage, tick },
      cause,
    );
  }

  /** Whose cue the worker of a job is at. */
  protected runningBeside({ actor }: Job): Addressee | undefined {
    return this.options.channels.get(actor)?.unanswered[0]?.to;
  }

  protected isReady(index: number): boolean {
    const { after } = this.jobs[index];
    for (let n = 0; after && n < after.length; n++) if (this.states[after[n]] !== ANSWERED) return false;
    return true;
  }

  protected channelOf(index: number): Channel {
    return this.options.channels.get(this.jobs[index].actor) as Channel;
  }

  protected prepare(index: number): Cue {
    const job = this.jobs[index];
    const { feed } = this.channelOf(index);
    const { tick, stage, attempt } = this.moment;
    const cue: Cue = { tick, stage, attempt, job: index, task: job.prepare(feed) };
    this.#receipts[index] = feed.seal(cue);
    this.options.injector.current?.mark(cue, job);
    if (this.options.trace.events) cue.timed = true;
    if (this.options.development) cue.guarded = true;
    return cue;
  }

  protected note(type: 'cue' | 'answer', job: number, workMs?: number): void {
    const { trace } = this.options;
    if (!trace.events) return;
    const { actor, updater, after } = this.jobs[job];
    trace.note({ type, tick: this.moment.tick, stage: this.moment.stage, job, actor, updater, after, workMs });
  }
}
