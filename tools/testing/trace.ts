import type { TraceEvent } from '../../actors/conductor/jobs/trace.ts';

function lineOf({ type, actor, updater, after }: TraceEvent, jobs: readonly TraceEvent[]): string {
  const awaited = [...new Set(after?.map((job) => jobs[job]?.updater ?? jobs[job]?.actor))];
  const named = updater === undefined || actor?.replace(/#\d+$/, '') === `updater:${updater}` ? '' : ` (${updater})`;
  return `    ${type} ${actor}${named}${type === 'cue' && awaited.length > 0 ? ` after ${awaited.join(', ')}` : ''}`;
}

/** The stages, cues and answers of some ticks. Those of a stage are in the order of its jobs, not of their timing. */
export class FrameTrace {
  /** The stages entered and the updaters' jobs cued, each job with those it waited for, as places in this list. */
  readonly #steps: { readonly name: string; readonly stage: number; readonly after: readonly number[] }[] = [];
  readonly #text: string;

  constructor(events: readonly TraceEvent[]) {
    const stages: TraceEvent[][] = [];
    for (const event of events) {
      if (event.type === 'stage' || stages.length === 0) stages.push([]);
      stages[stages.length - 1].push(event);
    }
    const lines = stages.flatMap((all) => {
      const [{ tick, stage }] = all;
      const of = (type: string): TraceEvent[] =>
        all.filter((event) => event.type === type).sort((a, b) => (a.job ?? 0) - (b.job ?? 0));
      // How far the other jobs got before a fault is a matter of timing.
      const listed = of('fault').length > 0 ? of('fault') : [...of('cue'), ...of('answer')];
      return [
        ...(stage === 'input' ? [`tick ${tick}`] : []),
        `  ${stage}`,
        ...listed.map((event) => lineOf(event, of('cue'))),
      ];
    });
    for (const all of stages) {
      const stage = this.#steps.push({ name: all[0].stage, stage: this.#steps.length, after: [] }) - 1;
      for (const { type, job = 0, actor = '', updater = actor, after = [] } of all) {
        if (type === 'cue')
          this.#steps[stage + 1 + job] = { name: updater, stage, after: after.map((other) => stage + 1 + other) };
      }
    }
    this.#text = lines.join('\n');
  }

  /** Says why these stages and updaters are not in this order, if they are not. Timing that happens to fit does not count. */
  disorder(names: readonly string[]): string | undefined {
    const steps = this.#steps;
    const follows = (later: number, earlier: number): boolean =>
      steps[later].stage > steps[earlier].stage ||
      (steps[later].stage === earlier && later !== earlier) ||
      steps[later].after.some((job) => job === earlier || follows(job, earlier));
    let last = -1;
    for (const [index, name] of names.entries()) {
      if (!steps.some((step) => step?.name === name)) return `Expected "${name}" to run, but it did not.`;
      last = steps.findIndex((step, place) => step?.name === name && (index === 0 || follows(place, last)));
      if (last < 0)
        return `Expected "${name}" to wait for "${names[index - 1]}", but it ran before it or at the same time.`;
    }
    return undefined;
  }

  toString(): string {
    return this.#text;
  }
}
