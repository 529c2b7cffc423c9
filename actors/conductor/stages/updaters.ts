import { payloadOf } from '../../../src/definitions/event.ts';
import { Fault } from '../../../src/errors.ts';
import { isTriggered } from '../../../src/input/command.ts';
import type { Schedule, Step } from '../../../src/schedule/schedule.ts';
import type { BuiltIns } from '../../../src/world/built-ins.ts';
import { applyCommands } from '../../../src/world/commands.ts';
import { checkQueueSize, type QueueSize } from '../../../src/world/queue-limits.ts';
import type { World } from '../../../src/world/world.ts';
import type { UpdaterResult, UpdaterTask } from '../../protocol/tasks.ts';
import type { Job, StageWork } from '../job.ts';
import type { Witness } from '../witness.ts';
import type { Keeper } from './keeper.ts';
import { Needs } from './needs.ts';
import type { Readers } from './readers.ts';

export interface UpdaterStageOptions {
  readonly world: World;
  readonly stage: keyof Schedule;
  readonly steps: readonly Step[];
  readonly places: readonly (readonly string[])[];
  readonly builtIns: BuiltIns;
  readonly witness: Witness;
  readonly readers: Readers;
  /** Whether an overlay is open. */
  readonly covered: boolean;
  /** Gains the name of each updater that is planned to run. */
  readonly everRan: Set<string>;
  /** Whether the game follows pointers. */
  readonly pointers: boolean;
  /** For the game's own actors, by name. */
  readonly keepers: ReadonlyMap<string, Keeper>;
}

interface UpdaterJob extends Job<UpdaterResult | undefined> {
  /** Its updater's place in the stage's order. */
  readonly position: number;
}

const RESTS = -1;

/** The game's work in a stage: a job for each updater, or for each range of a parallel one. */
export class UpdaterStageWork implements StageWork {
  readonly #options: UpdaterStageOptions;
  readonly #needs: readonly Needs[];
  /** The selections' sizes for which the jobs were planned, with `RESTS` for an updater that does not run. */
  #counts: number[] = [];
  #jobs: UpdaterJob[] = [];
  #running: ReadonlySet<string> = new Set();
  /** A slot for each job, so that the order of answers cannot matter. */
  #results: (UpdaterResult | undefined)[] = [];

  constructor(options: UpdaterStageOptions) {
    this.#options = options;
    this.#needs = options.steps.map(({ updater }) => new Needs(options.world, updater, options.pointers));
  }

  open(): readonly UpdaterJob[] {
    const { world, steps } = this.#options;
    const off = world.switchedOff.now.value;
    const counts = this.#needs.map(({ selection }, position) => {
      const { name, on } = steps[position].updater;
      const rests = off.includes(name) || (on !== undefined && !isTriggered(on, world.input.now.value));
      return rests ? RESTS : (selection?.refresh().count ?? 0);
    });
    if (counts.some((count, index) => count !== this.#counts[index])) this.#plan(counts);
    this.#results.fill(undefined);
    return this.#jobs;
  }

  close(): void {
    const { world, stage, builtIns, witness, readers, covered } = this.#options;
    readers.stageEnded(stage, this.#running, covered);
    for (const step of builtIns.before) step();
    const emitted = new Map<string, unknown[]>();
    const queued: QueueSize = { numbers: 0, bytes: 0 };
    this.#jobs.forEach((job, index) => {
      const result = this.#results[index];
      if (result?.queued) this.#apply(job, result, queued, emitted);
      if (this.#jobs[index + 1]?.position === job.position) return;
      witness.queued(job.position, emitted);
      queued.numbers = queued.bytes = 0;
    });
    if (stage === 'physics') readers.physicsEmitted(emitted);
    // Only events that some updater reads have lists.
    for (const [name, lists] of world.events) {
      const payloads = emitted.get(name);
      const before = lists.now.value;
      if (stage !== 'physics') {
        if (payloads || before[stage].length > 0) lists.set({ ...before, [stage]: payloads ?? [] });
      } else if (payloads) {
        lists.set({ ...before, update: [...before.update, ...payloads] });
      }
    }
    for (const step of builtIns.after) step();
  }

  /** What the stage's physics actors have reported. */
  touches(): Float32Array[] {
    return this.#results.flatMap((result) => (result?.touches ? [result.touches] : []));
  }

  /** `total` is what the updater's earlier ranges have queued. */
  #apply(
    { actor, updater }: UpdaterJob,
    result: UpdaterResult,
    total: QueueSize,
    emitted: Map<string, unknown[]>,
  ): void {
    const { world, stage } = this.#options;
    try {
      total.numbers += result.queued?.numbers ?? 0;
      total.bytes += result.queued?.bytes ?? 0;
      checkQueueSize(total);
      const spawned = result.commands ? applyCommands(world, result.commands) : [];
      for (const emission of result.emissions ?? []) {
        const payload = payloadOf(emission, spawned);
        if (!emitted.get(emission.event)?.push(payload)) emitted.set(emission.event, [payload]);
      }
    } catch (error) {
      const { tick } = world;
      const message = `Updater "${updater}" asked for a change that failed in stage "${stage}" of tick ${tick}`;
      throw new Fault(`${message}: ${(error as Error).message}`, { actor, updater, stage, tick }, error as Error);
    }
  }

  #plan(counts: number[]): void {
    const { steps, places, witness, keepers } = this.#options;
    const jobs: UpdaterJob[] = [];
    // What a later step waits for in place of a step: its jobs, or if it has none, what it would have waited for.
    const gates = new Map<Step, number[]>();
    steps.forEach((step, position) => {
      const count = counts[position];
      const actors = places[step.index];
      const ranges = count === RESTS ? 0 : step.updater.parallel ? Math.min(actors.length, count) : 1;
      let unanswered = 0;
      const after = [...new Set([...step.waitsFor.keys()].flatMap((other) => gates.get(other) ?? []))];
      gates.set(step, ranges > 0 ? Array.from({ length: ranges }, (_, range) => jobs.length + range) : after);
      const needs = this.#needs[position];
      const keeper = keepers.get(step.updater.name);
      for (let range = 0; range < ranges; range++) {
        const slot = jobs.length;
        const edge = (at: number): number => Math.floor((count * at) / ranges);
        const task: UpdaterTask = [step.index, edge(range), edge(range + 1)];
        jobs.push({
          actor: actors[range],
          updater: step.updater.name,
          position,
          after,
          prepare(feed) {
            if (range === 0) needs.markWritten();
            if (range === 0) unanswered = ranges;
            needs.supply(feed, task[1], task[2]);
            return keeper ? [...task, keeper.brief(feed)] : task;
          },
          receive: (result) => {
            this.#results[slot] = result;
            keeper?.receive(result);
            for (const [key, patches] of result?.patches ?? []) needs.patchable.get(key)?.patch(patches);
            if (--unanswered === 0) witness.wrote(step.updater, position);
          },
        });
      }
    });
    this.#counts = counts;
    this.#jobs = jobs;
    this.#running = new Set(jobs.map(({ updater }) => updater as string));
    for (const name of this.#running) this.#options.everRan.add(name);
    this.#results = jobs.map(() => undefined);
  }
}
