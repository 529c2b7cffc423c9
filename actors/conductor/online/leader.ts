import type { Mark, Recording } from '../../../src/core/record/recording.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { EndMatch } from '../../../src/features/players/end-match.ts';
import type { ConfirmedTick, TickEntry } from '../../protocol/match.ts';
import { MAX_LOAD_WAIT_SECONDS, type LeaderCalls } from '../../protocol/online.ts';
import { HashMarks, shortHash } from './hash-marks.ts';
import { MatchSources } from './match-sources.ts';
import type { MatchParts } from './parts.ts';
import { TickRunner } from './tick-runner.ts';
import type { Entry } from './timeline.ts';

/** How long `follow` holds the thread, which has other matches to lead. */
const SLICE_MS = 4;

/** The server's conductor: it runs each tick once, and tells what went into it. */
export class Leader implements LeaderCalls {
  readonly #parts: MatchParts;
  readonly #sources: MatchSources;
  readonly #runner: TickRunner;
  readonly #marks: HashMarks;
  #entry: Entry = {};
  #leads = true;
  /** The first `EndMatch` of an attempt at the tick under way. */
  #ending: { readonly result: unknown; readonly attempt: number } | undefined;
  /** How many ticks the load under way has taken. */
  #loading = 0;

  constructor(parts: MatchParts, ticksWait: boolean) {
    const { world, loadResults } = (this.#parts = parts);
    const entry = (): Entry => this.#entry;
    this.#sources = new MatchSources(parts, {
      leads: () => this.#leads,
      peek: entry,
      take: entry,
      sampling: () => false,
      sampled: () => undefined,
    });
    this.#runner = new TickRunner(parts);
    this.#marks = new HashMarks(world, parts.history);
    loadResults.ticksWait = ticksWait;
    // As a list in the world the event would be hashed, which it is not in a replay.
    const want = (event: string): boolean => event === EndMatch.name;
    const note = (event: string, result: unknown): void => {
      if (want(event) && this.#ending?.attempt !== world.rollBacks) this.#ending = { result, attempt: world.rollBacks };
    };
    world.listeners = { want, note };
  }

  async setUp(): Promise<void> {
    const { timeTravel, history } = this.#parts;
    this.#sources.input.setUpServer();
    await timeTravel.setUp();
    // A replay could not come to this state by the first scene's setup, which would see a game that is not online.
    history.begin(false);
  }

  lead(entry: TickEntry): ConfirmedTick | Promise<ConfirmedTick> {
    const { world, loadResults, playback } = this.#parts;
    const { tick } = world;
    this.#entry = entry;
    this.#ending = undefined;
    this.#loading = loadResults.busy ? this.#loading + 1 : 0;
    const confirm = (): ConfirmedTick => this.#confirm(tick, entry);
    const explain = async (error: Error): Promise<never> => Promise.reject(await playback.explained(error));
    return this.#runner.run()?.then(confirm, explain) ?? confirm();
  }

  async follow(ticks: readonly ConfirmedTick[], end: number): Promise<void> {
    const { world } = this.#parts;
    const byTick = new Map(ticks.map((entry) => [entry.tick, entry]));
    this.#setLeading(false);
    try {
      for (let since = performance.now(); world.tick < end;) {
        if (performance.now() - since >= SLICE_MS) {
          await new Promise((resolve) => setImmediate(resolve));
          since = performance.now();
        }
        const { hash } = (this.#entry = byTick.get(world.tick) ?? {}) as Entry;
        await this.#runner.run();
        const mark = this.#marks.tickEnded();
        if (!mark || hash === undefined || hash === shortHash(mark)) continue;
        throw new GameError(
          `The match came to another state by tick ${world.tick} when it was run again, so it cannot go on.\n` +
            'Run `stagecue check` on the game, to find what is not repeatable.',
        );
      }
    } finally {
      this.#setLeading(true);
    }
  }

  waitForAssets(lacks: (id: number) => boolean): void {
    const { game, loadResults } = this.#parts;
    loadResults.heldBack = (id): boolean => this.#loading <= MAX_LOAD_WAIT_SECONDS * game.tickRate && lacks(id);
  }

  history(): Recording {
    return this.#parts.history.recording();
  }

  piecesAt(tick: number): Mark['pieces'] | undefined {
    return this.#marks.at(tick)?.pieces;
  }

  checkChange(bytes: Uint8Array): void {
    this.#sources.input.checkChange(bytes);
  }

  #setLeading(leads: boolean): void {
    const { services } = this.#parts;
    this.#leads = leads;
    if (services) services.silent = !leads;
  }

  #ended(): ConfirmedTick['ended'] {
    const { world } = this.#parts;
    const entered = world.entered.find(({ event }) => event === EndMatch.name);
    if (entered) return { result: entered.payload };
    return this.#ending?.attempt === world.rollBacks ? { result: this.#ending.result } : undefined;
  }

  #confirm(tick: number, entry: TickEntry): ConfirmedTick {
    const mark = this.#marks.tickEnded();
    const values = this.#sources.newsOf(tick);
    const off = this.#parts.history.inputs.get(tick)?.off;
    const ended = this.#ended();
    if (!(mark ?? values ?? off ?? ended)) return { tick, ...entry };
    const more = { ...(values && { values }), ...(off && { off }), ...(ended && { ended }) };
    return { tick, ...entry, ...more, ...(mark && { hash: shortHash(mark) }) };
  }
}
