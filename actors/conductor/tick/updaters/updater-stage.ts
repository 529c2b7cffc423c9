import { payloadOf } from '../../../../src/core/definitions/event.ts';
import type { Registry } from '../../../../src/core/definitions/registry.ts';
import { isTriggered } from '../../../../src/core/input/command.ts';
import type { Schedule, ScheduledUpdater } from '../../../../src/core/schedule/schedule.ts';
import { applyCommands } from '../../../../src/core/world/apply-commands.ts';
import { checkQueueSize, type QueueSize } from '../../../../src/core/world/queue-limits.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Fault } from '../../../../src/errors/errors.ts';
import type { UpdaterResult, UpdaterTask } from '../../../protocol/tasks.ts';
import { DeclaredData } from '../../jobs/declared-data.ts';
import type { Job, StageWork } from '../../jobs/job.ts';
import type { Readers } from './readers.ts';
import type { StageSteps } from './stage-steps.ts';
import type { SubsystemState } from './subsystem-state.ts';
import type { AuditSlot } from './write-audit.ts';

export interface UpdaterStageOptions {
  readonly world: World;
  readonly registry: Registry;
  readonly stage: keyof Schedule;
  readonly scheduled: readonly ScheduledUpdater[];
  readonly places: readonly (readonly string[])[];
  readonly featureSteps: StageSteps;
  readonly audit: AuditSlot;
  readonly readers: Readers;
  /** Whether an overlay is open. */
  readonly covered: boolean;
  /** Gains the name of each updater that is planned to run. */
  readonly everRan: Set<string>;
  /** Whether the game follows pointers. */
  readonly pointers: boolean;
  /** For the game's own actors, by name. */
  readonly states: ReadonlyMap<string, SubsystemState>;
}

interface UpdaterJob extends Job<UpdaterResult | undefined> {
  /** Its updater's place in the stage's order. */
  readonly position: number;
}

/** The game's work in a stage: a job for each updater, or for each range of a parallel one. */
export class UpdaterStageWork implements StageWork {
  readonly #options: UpdaterStageOptions;
  readonly #declared: readonly DeclaredData[];
  /** For each updater, how many entities it has, and the actors and the number of ranges that its jobs were planned for. */
  readonly #counts: number[] = [];
  readonly #actors: (readonly string[])[] = [];
  readonly #ranges: number[] = [];
  #jobs: UpdaterJob[] = [];
  #running: ReadonlySet<string> = new Set();
  /** A slot for each job, so that the order of answers cannot matter. */
  #results: (UpdaterResult | undefined)[] = [];
  readonly #emitted = new Map<string, unknown[]>();

  constructor(options: UpdaterStageOptions) {
    this.#options = options;
    this.#declared = options.scheduled.map(({ updater }) => new DeclaredData(options.world, updater, options.pointers));
  }

  open(): readonly UpdaterJob[] {
    const { world, scheduled, places } = this.#options;
    const off = world.switchedOff.now.value;
    let changed = false;
    for (let position = 0; position < scheduled.length; position++) {
      const { updater, index } = scheduled[position];
      const { name, on } = updater;
      const rests = off.includes(name) || (on !== undefined && !isTriggered(on, world.input.now.value));
      const count = (this.#counts[position] = rests ? 0 : (this.#declared[position].selection?.refresh().count ?? 0));
      const ranges = rests ? 0 : updater.parallel ? Math.min(places[index].length, count) : 1;
      changed ||= ranges !== this.#ranges[position] || places[index] !== this.#actors[position];
      this.#ranges[position] = ranges;
      this.#actors[position] = places[index];
    }
    if (changed) this.#plan();
    this.#results.fill(undefined);
    return this.#jobs;
  }

  close(): void {
    const { world, stage, featureSteps, audit, readers, covered } = this.#options;
    readers.stageEnded(stage, this.#running, covered);
    featureSteps.before();
    const emitted = this.#emitted;
    const queued: QueueSize = { numbers: 0, bytes: 0 };
    if (emitted.size > 0) emitted.clear();
    for (let index = 0; index < this.#jobs.length; index++) {
      const job = this.#jobs[index];
      const result = this.#results[index];
      if (result?.queued) this.#apply(job, result, queued, emitted);
      if (this.#jobs[index + 1]?.position === job.position) continue;
      audit.current?.queued(job.position, emitted);
      queued.numbers = queued.bytes = 0;
    }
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
    featureSteps.after();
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
    const { world, stage, registry } = this.#options;
    try {
      total.numbers += result.queued?.numbers ?? 0;
      total.bytes += result.queued?.bytes ?? 0;
      checkQueueSize(total);
      const spawned = result.commands ? applyCommands(world, result.commands, registry) : [];
      world.did?.('commands', updater);
      for (const emission of result.emissions ?? []) {
        const payload = payloadOf(emission, spawned);
        world.listeners?.note(emission.event, payload);
        world.onEmit?.(updater, emission.event);
        if (!emitted.get(emission.event)?.push(payload)) emitted.set(emission.event, [payload]);
      }
    } catch (error) {
      const { tick } = world;
      const message = `Updater "${updater}" asked for a change that failed in stage "${stage}" of tick ${tick}`;
      throw new Fault(`${message}: ${(error as Error).message}`, { actor, updater, stage, tick }, error as Error);
    }
  }

  /** In a tick that is retried, a job that the first attempt did not reach runs for the first time. */
  #runsAgain(job: string): boolean {
    const { newTick, tick } = this.#options.world;
    if (newTick?.tick !== tick || newTick.cued.has(job)) return true;
    newTick.cued.add(job);
    return false;
  }

  #plan(): void {
    const { world, scheduled, audit, states } = this.#options;
    const jobs: UpdaterJob[] = [];
    // What a later updater waits for in place of one: its jobs, or if it has none, what it would have waited for.
    const gates = new Map<ScheduledUpdater, number[]>();
    scheduled.forEach((entry, position) => {
      const actors = this.#actors[position];
      const ranges = this.#ranges[position];
      let unanswered = 0;
      const after = [...new Set([...entry.waitsFor.keys()].flatMap((other) => gates.get(other) ?? []))];
      gates.set(entry, ranges > 0 ? Array.from({ length: ranges }, (_, range) => jobs.length + range) : after);
      const declared = this.#declared[position];
      const state = states.get(entry.updater.name);
      // A query's index is numbered as its job is prepared, by the patches that have been received.
      const seesPatches = declared.queried.some((key) => this.#declared.some(({ patchable }) => patchable.has(key)));
      const canFollow = (): boolean => !seesPatches && !audit.current;
      for (let range = 0; range < ranges; range++) {
        const slot = jobs.length;
        const edge = (at: number): number => Math.floor((this.#counts[position] * at) / ranges);
        jobs.push({
          actor: actors[range],
          updater: entry.updater.name,
          position,
          after,
          canFollow,
          patchable: declared.patchable,
          prepare: (feed) => {
            const task: UpdaterTask = [entry.index, edge(range), edge(range + 1)];
            if (range === 0) declared.markWritten();
            if (range === 0) unanswered = ranges;
            declared.supply(feed, task[1], task[2]);
            if (entry.updater.onMain && this.#runsAgain(`${entry.index} ${range}`)) return [...task, undefined, true];
            return state ? [...task, state.task(feed)] : task;
          },
          receive: (result) => {
            this.#results[slot] = result;
            state?.receive(result);
            for (const [key, patches] of result?.patches ?? []) declared.patchable.get(key)?.patch(patches);
            world.did?.('write', entry.updater.name);
            if (--unanswered === 0) audit.current?.wrote(entry.updater, position);
          },
        });
      }
    });
    this.#jobs = jobs;
    this.#running = new Set(jobs.map(({ updater }) => updater as string));
    for (const name of this.#running) this.#options.everRan.add(name);
    this.#results = jobs.map(() => undefined);
  }
}
