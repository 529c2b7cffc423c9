import type { Stage } from '../../../machines/stages.ts';
import { mix } from '../../../src/core/values/random.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { Answer, Cue } from '../../protocol/cue.ts';
import { INJECTED, isWorkerFault, type Injection, type WorkerFault } from '../../protocol/injection.ts';
import type { Job } from '../jobs/job.ts';

interface Pending {
  readonly injection: Injection;
  left: number;
}

const DELAY_MS = 5;

const keyOf = ({ tick, stage, attempt, job }: Cue | Answer): string => `${tick} ${stage} ${attempt} ${job}`;

/** Empty until a fault is injected or the inspector opens, so that no other game downloads the injector. */
export interface InjectorSlot {
  current?: FaultInjector;
}

/** Causes the faults that a test or a player has asked for, by marking cues and by meddling with answers. */
export class FaultInjector {
  /** How many times an injection has struck. */
  strikes = 0;
  /** For slow motion: holds each answer back about this long. */
  slowMs = 0;
  readonly #deliver: (answer: Answer) => void;
  #pending: Pending[] = [];
  /** What to do with the answers to cues that are under way. Empty unless there is meddling to do. */
  readonly #plans = new Map<string, Injection['kind'] | undefined>();
  #held: Answer[] = [];
  #echo: Answer | undefined;
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  constructor(deliver: (answer: Answer) => void) {
    this.#deliver = deliver;
  }

  add(injection: Injection): void {
    this.#pending.push({ injection, left: injection.times ?? 1 });
  }

  /** The first injection that strikes here. Where there is no job, any actor will do. */
  strike(tick: number, stage: Stage, job?: Job): Injection | undefined {
    if (this.#pending.length === 0) return undefined;
    const struck = this.#pending.find(({ injection: wanted }) => {
      if ((wanted.tick ?? tick) !== tick || (job ? (wanted.stage ?? stage) : wanted.stage) !== stage) return false;
      return !job || ((wanted.actor ?? job.actor) === job.actor && (wanted.updater ?? job.updater) === job.updater);
    });
    return struck && this.#spend(struck);
  }

  /** No actor is cued in the swap, so a fault injected there is the loss of one at that moment. */
  strikeSwap(tick: number, anyActor: string): void {
    const injection = this.strike(tick, 'swap');
    if (!injection || !isWorkerFault(injection.kind)) return;
    const { actor = anyActor } = injection;
    throw new Fault(`The worker of "${actor}" failed: ${INJECTED}`, { actor, stage: 'swap', tick });
  }

  /** For an actor whose jobs belong to no stage, which only an injection that names it can strike. */
  faultFor(actor: string): WorkerFault | undefined {
    const struck = this.#pending.find(({ injection }) => injection.actor === actor && isWorkerFault(injection.kind));
    return struck && (this.#spend(struck).kind as WorkerFault);
  }

  mark(cue: Cue, job: Job): void {
    const kind = this.strike(cue.tick, cue.stage, job)?.kind;
    if (kind && isWorkerFault(kind)) cue.injected = kind;
    else if (kind || this.#plans.size > 0) this.#plans.set(keyOf(cue), kind);
  }

  receive(answer: Answer): void {
    const echo = this.#echo;
    this.#echo = undefined;
    if (echo) this.#deliver(echo);
    if (this.#plans.size === 0)
      return this.slowMs > 0 ? this.#delay(answer, this.slowMs * (1 + (answer.job % 3) / 2)) : this.#deliver(answer);
    const kind = this.#plans.get(keyOf(answer));
    this.#plans.delete(keyOf(answer));
    if (kind === 'delay') this.#delay(answer, DELAY_MS);
    else if (kind === 'reorder' || this.#held.length > 0) this.#held.push(answer);
    else this.#deliver(answer);
    if (kind === 'repeat') this.#deliver((this.#echo = answer));
    if (this.#plans.size === 0) this.#release();
  }

  /** The tick has been given up, so no more of its answers are to be waited for. */
  forget(): void {
    this.#plans.clear();
    this.#release();
  }

  close(): void {
    for (const timer of this.#timers) clearTimeout(timer);
  }

  #spend(struck: Pending): Injection {
    this.strikes++;
    if (--struck.left === 0) this.#pending = this.#pending.filter((pending) => pending !== struck);
    return struck.injection;
  }

  #release(): void {
    const rank = ({ tick, job }: Answer): number => mix(mix(tick) + job);
    const held = this.#held.sort((a, b) => rank(a) - rank(b));
    this.#held = [];
    for (const answer of held) void Promise.resolve(answer).then(this.#deliver);
  }

  #delay(answer: Answer, delayMs: number): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.#deliver(answer);
    }, delayMs);
    this.#timers.add(timer);
  }
}
