import type { TraceEvent } from '../../actors/conductor/jobs/trace.ts';

/** A job's way through a barrier, in milliseconds by the conductor's clock. */
export interface JobSpan {
  readonly actor: string;
  readonly name: string;
  readonly cued: number;
  /** When its actor set to work, taking its answer to have come at once. */
  started: number;
  answered: number;
  readonly after: readonly number[];
  /** The tick would have been shorter had this job been. */
  critical: boolean;
}

export interface StageSpan {
  readonly stage: string;
  readonly start: number;
  end: number;
  readonly jobs: JobSpan[];
}

export interface TickSpan {
  readonly tick: number;
  readonly start: number;
  end: number;
  readonly stages: StageSpan[];
  /** The actors that were at work outside the barrier. */
  readonly busy: string[];
  readonly marks: { readonly type: string; readonly actor: string; readonly time: number }[];
}

const TICKS_KEPT = 600;

function markCriticalPath({ jobs }: StageSpan): void {
  const latest = (among: readonly (JobSpan | undefined)[]): JobSpan | undefined =>
    among.reduce((last, job) => (job && (!last || job.answered > last.answered) ? job : last), undefined);
  for (let job = latest(jobs); job; job = latest(job.after.map((index) => jobs[index]))) job.critical = true;
}

/** The latest ticks, put together from the conductor's trace. A tick that was tried several times is one span. */
export class TickLog {
  readonly ticks: TickSpan[] = [];
  #open: TickSpan | undefined;

  add(events: readonly TraceEvent[]): void {
    for (const event of events) this.#take(event);
    this.ticks.splice(0, this.ticks.length - TICKS_KEPT);
  }

  #take({ type, tick, stage, time, job = 0, actor = '', updater, after = [], workMs }: TraceEvent): void {
    if (type === 'stage' && stage === 'input' && (this.#open?.tick !== tick || this.#open.marks.length === 0)) {
      this.#open = { tick, start: time, end: time, stages: [], busy: [], marks: [] };
    }
    const span = this.#open;
    if (type === 'fault' || type === 'restart') (span ?? this.ticks.at(-1))?.marks.push({ type, actor, time });
    if (!span) return;
    const current = span.stages.at(-1);
    span.end = time;
    if (current) current.end = time;
    if (type === 'busy') span.busy.push(actor);
    if (type === 'stage') span.stages.push({ stage, start: time, end: time, jobs: [] });
    if (type === 'cue' && current)
      current.jobs[job] = {
        actor,
        name: updater ?? stage,
        cued: time,
        started: time,
        answered: time,
        after,
        critical: false,
      };
    const answered = type === 'answer' ? current?.jobs[job] : undefined;
    if (answered)
      Object.assign(answered, { answered: time, started: Math.max(answered.cued, time - (workMs ?? Infinity)) });
    if (type !== 'end') return;
    span.stages.forEach(markCriticalPath);
    this.ticks.push(span);
    this.#open = undefined;
  }
}

/** `always` are those that have a lane even when they do nothing. */
export function lanesOf(ticks: readonly TickSpan[], always: readonly string[] = []): string[] {
  const actors = ticks.flatMap(({ stages, busy, marks }) => [
    ...[...stages.flatMap(({ jobs }) => jobs), ...marks].map(({ actor }) => actor),
    ...busy,
  ]);
  return [...new Set(['conductor', ...actors, ...always])];
}

/** The Trace Event Format, which Perfetto and Chrome's performance panel open. */
export function chromeTrace(ticks: readonly TickSpan[]): object {
  const lanes = lanesOf(ticks);
  const at = (actor: string, ms: number): object => ({
    pid: 1,
    tid: lanes.indexOf(actor) + 1,
    ts: Math.round(ms * 1000),
  });
  const slice = (name: string, actor: string, from: number, to: number, args: object = {}): object => ({
    ph: 'X',
    name,
    ...at(actor, from),
    dur: Math.round(to * 1000) - Math.round(from * 1000),
    args,
  });
  const spans = ticks.flatMap(({ tick, start, end, stages, busy, marks }) => [
    slice(`tick ${tick}`, 'conductor', start, end),
    ...stages.flatMap(({ stage, start: from, end: to, jobs }) => {
      // Slices of one lane must not overlap, and jobs that share a worker can seem to.
      const freeAt = new Map<string, number>();
      const worked = jobs.filter(Boolean).toSorted((a, b) => a.answered - b.answered);
      const work = worked.map(({ name, actor, started, answered, critical }) => {
        const begun = Math.max(started, freeAt.get(actor) ?? started);
        freeAt.set(actor, answered);
        return slice(name, actor, begun, answered, { tick, critical });
      });
      return [slice(stage, 'conductor', from, to), ...work];
    }),
    ...busy.map((actor) => slice('busy', actor, start, end, { tick })),
    ...marks.map(({ type, actor, time }) => ({ ph: 'i', s: 't', name: type, ...at(actor, time) })),
  ]);
  const names = lanes.map((name) => ({ ph: 'M', name: 'thread_name', ...at(name, 0), args: { name } }));
  return { displayTimeUnit: 'ms', traceEvents: [...names, ...spans] };
}
