import type { Tree } from '../../../src/core/world/tree.ts';
import type { Job, TickSource } from '../jobs/job.ts';
import { OnlineInput } from '../players/online-input.ts';
import type { News } from '../scenes/load-results.ts';
import type { MatchParts } from './parts.ts';
import type { Entry } from './timeline.ts';

export interface MatchSourcesOptions {
  /** Whether this machine decides when loads end and services answer. Otherwise the entry says. */
  leads(): boolean;
  /** What is known of the tick that is about to run, before this player's own input. */
  peek(): Entry;
  /** What it is to run with. */
  take(): Entry;
  sampling(): boolean;
  sampled(change: Uint8Array): void;
}

const NONE: readonly never[] = [];

/** Has a match's entries enter the ticks, in place of the devices. The input stage records them as it does all else. */
export class MatchSources implements TickSource {
  readonly values: readonly Tree[];
  readonly input: OnlineInput;
  /** How many changes each seat has had. From a snapshot's, a client knows which of its own were lost. It is not hashed. */
  readonly taken: Tree<readonly number[]>;
  readonly #parts: MatchParts;
  readonly #options: MatchSourcesOptions;
  readonly #others: readonly TickSource[];
  /** Those of their values that only the server can know. */
  readonly #news: readonly Tree[];

  constructor(parts: MatchParts, options: MatchSourcesOptions) {
    const { world, game, devices, picking, screen, inputStage } = parts;
    this.#parts = parts;
    this.#options = options;
    parts.loadResults.inMatch = true;
    this.taken = world.value('changes taken', Object.freeze(Array<number>(game.input.players).fill(0)));
    this.input = new OnlineInput({
      ...{ world, game, devices, picking, screen },
      sampling: options.sampling,
      sampled: options.sampled,
      entry: () => this.#count(options.take()),
      emit: (emission) => inputStage.send(emission),
    });
    this.#others = inputStage.sources.filter((source) => source !== devices);
    this.values = this.#others.flatMap(({ values }) => values);
    this.#news = this.values.filter((tree) => !devices.rebinding?.values.includes(tree));
    inputStage.use([this, this.input]);
  }

  /** The outside news that the tick has been run with, if any. */
  newsOf(tick: number): Entry['values'] {
    const recorded = this.#parts.history.inputs.get(tick)?.values;
    const news = recorded ? this.#news.filter(({ now }) => Object.hasOwn(recorded, now.key)) : NONE;
    return news.length > 0 ? Object.fromEntries(news.map(({ now }) => [now.key, recorded?.[now.key]])) : undefined;
  }

  obstacle(): Promise<unknown> | undefined {
    const { world, history, cache, loadResults } = this.#parts;
    if (this.#options.leads() || world.tick < history.end) {
      for (const source of this.#others) {
        const obstacle = source.obstacle?.();
        if (obstacle) return obstacle;
      }
      return undefined;
    }
    const arrivals = this.#options.peek().values?.[loadResults.news.now.key] as News | undefined;
    const lacking = arrivals?.ids.filter((id) => !cache.has(id)) ?? NONE;
    return lacking.length > 0 ? cache.require(lacking) : undefined;
  }

  quiet(): void {
    for (const source of this.#others) source.quiet();
  }

  open(): readonly Job[] {
    const { world, history, inputStage } = this.#parts;
    const { values, off } = this.#options.peek();
    // An attempt that was given up may have left some.
    inputStage.sent = [];
    if (off) history.amend(world.tick, { off });
    if (this.#options.leads()) return this.#others.flatMap((source) => source.open());
    if (values) for (const tree of this.#news) if (Object.hasOwn(values, tree.now.key)) tree.set(values[tree.now.key]);
    return NONE;
  }

  deliver(): void {
    for (const source of this.#others) source.deliver?.();
  }

  #count(entry: Entry): Entry {
    if (!entry.changes?.length) return entry;
    const taken = [...this.taken.past.value];
    for (const [player] of entry.changes) taken[player]++;
    this.taken.set(Object.freeze(taken));
    return entry;
  }
}
