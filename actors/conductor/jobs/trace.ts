import type { Stage } from '../../../machines/stages.ts';

export interface TraceEvent {
  readonly type: 'stage' | 'cue' | 'answer' | 'end' | 'fault' | 'restart' | 'busy';
  readonly tick: number;
  readonly stage: Stage | 'idle';
  /** The job's place in its stage. */
  readonly job?: number;
  readonly actor?: string;
  readonly updater?: string;
  /** The places of the jobs that it waited for. */
  readonly after?: readonly number[];
  /** How long the actor worked on the job that it answers. */
  readonly workMs?: number;
  /** Milliseconds by the conductor's clock. */
  readonly time: number;
}

const MAX_EVENTS = 200_000;

/** What happens in each tick, kept only while someone listens. */
export class Trace {
  events: TraceEvent[] | undefined;

  note({ type, tick, stage, job, actor, updater, after, workMs }: Omit<TraceEvent, 'time'>): void {
    if (!this.events || this.events.length >= MAX_EVENTS) return;
    this.events.push({ type, tick, stage, job, actor, updater, after, workMs, time: performance.now() });
  }

  /** For the actors that are at work outside the barrier as a tick ends. */
  noteBusy(tick: number, actors: readonly string[]): void {
    for (const actor of actors) this.note({ type: 'busy', tick, stage: 'swap', actor });
  }

  /** Gives what has happened since the last call, and goes on listening or stops. */
  take(listen: boolean): TraceEvent[] {
    const events = this.events ?? [];
    this.events = listen ? [] : undefined;
    return events;
  }
}
