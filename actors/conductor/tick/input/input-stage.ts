import type { Emission } from '../../../../src/core/definitions/event.ts';
import { completeFrame } from '../../../../src/core/input/frame.ts';
import type { History } from '../../../../src/core/record/history.ts';
import { plain } from '../../../../src/core/values/plain.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { Job, StageWork, TickSource } from '../../jobs/job.ts';
import { TickDeferred } from '../../jobs/tick-deferred.ts';

/** The `input` stage: takes what enters a tick from its sources and records it, or from the history if that has it. */
export class InputStage implements StageWork {
  /** How many of the events sent have entered a tick. */
  consumed = 0;
  /** Those that wait for one. */
  sent: Emission[] = [];
  /** An earlier conductor has run the ticks before this one, which holds while the history is at that revision. */
  ran = { before: 0, revision: -1 };
  sources: readonly TickSource[] = [];
  readonly #world: World;
  readonly #history: History;
  #values: readonly Tree[] = [];
  #quietVersions: number[] = [];

  constructor(world: World, history: History, sources: readonly TickSource[]) {
    this.#world = world;
    this.#history = history;
    this.use(sources);
  }

  use(sources: readonly TickSource[]): void {
    this.sources = sources;
    this.#values = sources.flatMap(({ values }) => values);
  }

  send({ event, payload }: Emission): void {
    this.sent.push({ event, payload: plain(payload, `Event "${event}"`) });
  }

  open(): readonly Job[] {
    for (const source of this.sources) {
      const obstacle = source.obstacle?.();
      if (obstacle) throw new TickDeferred(obstacle);
    }
    for (const source of this.sources) source.quiet();
    if (this.#world.tick < this.#history.end) return [];
    this.#quietVersions = this.#values.map(({ now }) => now.version);
    return this.sources.flatMap((source) => source.open());
  }

  close(): void {
    const world = this.#world;
    if (world.tick >= this.#history.end) this.#record();
    const input = this.#history.inputs.get(world.tick);
    const ofSetup = world.setupEvents.now.value;
    world.entered = ofSetup.length > 0 ? ofSetup.concat(input?.events ?? []) : (input?.events ?? ofSetup);
    if (!input && ofSetup.length === 0) return;
    if (ofSetup.length > 0) world.setupEvents.set(world.setupEvents.initial);
    for (const [name, value] of Object.entries(input?.values ?? {})) world.values.get(name)?.tree.set(value);
    if (input?.frame) world.input.set(completeFrame(input.frame, world.input.past.value));
    if (input?.off) world.switchedOff.set([...world.switchedOff.now.value, ...input.off]);
    const payloads = new Map<string, unknown[]>();
    for (const { event, payload } of world.entered)
      if (!payloads.get(event)?.push(payload)) payloads.set(event, [payload]);
    for (const [event, list] of payloads) world.bringEvents(event, list);
    for (const source of this.sources) source.deliver?.();
  }

  #record(): void {
    const { tick } = this.#world;
    const set = this.#values.filter(({ now }, index) => now.version !== this.#quietVersions[index]);
    if (set.length > 0) {
      const values = Object.fromEntries(set.map(({ now }) => [now.key, now.value]));
      // A player's frame may have been given ahead.
      this.#history.amend(tick, { values: { ...this.#history.inputs.get(tick)?.values, ...values } });
    }
    if (this.sent.length > 0) {
      this.#history.amend(tick, { events: this.sent });
      this.consumed += this.sent.length;
      this.sent = [];
    }
    this.#history.end = tick + 1;
    const ran = tick < this.ran.before && this.ran.revision === this.#history.revision;
    if (!ran) this.#world.newTick = { tick, cued: new Set() };
  }
}
