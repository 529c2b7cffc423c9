import type { Game } from '../../../src/core/game/game.ts';
import { takeCheckpoint } from '../../../src/core/record/checkpoint.ts';
import { isRecord } from '../../../src/core/values/merge.ts';
import { plain } from '../../../src/core/values/plain.ts';
import type { World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { SaveSummary } from '../../../src/features/saves/definitions.ts';
import type { SaveContext, SavesOptions } from '../../../src/features/saves/saves.ts';
import type { Capture } from '../../protocol/storage.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import type { StorageLink } from './storage-link.ts';

export interface CapturesOptions {
  readonly world: World;
  readonly game: Game;
  readonly options: SavesOptions;
  readonly scenes: Pick<SceneSwitcher, 'overlays' | 'status'>;
  readonly link: StorageLink;
}

/** While the clock runs, the host's copy for an autosave is renewed this often, unless that takes over a fiftieth of the time. */
const RENEW_MS = 250;
const RENEW_SHARE = 50;

/** Takes the world as of the last tick's end for a slot, and keeps the host supplied for an autosave. */
export class Captures {
  readonly #options: CapturesOptions;
  /** Whether a tick has been played since the host's copy was made, and whether it may have one. */
  #stale = false;
  #held = false;
  #renewAt = 0;
  #lastCost = 0;

  constructor(options: CapturesOptions) {
    this.#options = options;
  }

  take(given?: SaveSummary): Capture {
    const { world, options } = this.#options;
    const summarize = (context: SaveContext): SaveSummary => {
      const summary = plain(given ?? options.summary?.(context) ?? {}, 'The summary');
      if (isRecord(summary)) return summary;
      throw new GameError(`it is ${shown(summary)}, not an object.`);
    };
    return { checkpoint: takeCheckpoint(world), summary: this.#ask('summary', summarize, {}) };
  }

  /** The game goes on from another time, or under a new conductor, whose host may still have a copy. */
  reset(): void {
    [this.#stale, this.#held, this.#renewAt] = [false, true, 0];
  }

  /** Call when a tick has been played for the first time. A game that waits to be replaced by a slot is not worth saving. */
  tickEnded(loading: boolean): void {
    const { world, game, options, link } = this.#options;
    if (!options.autosave) return;
    const { scenes, when, everySeconds } = options.autosave;
    const inScene = scenes?.includes(world.scene.past.value) ?? true;
    this.#stale = !loading && inScene && (!when || Boolean(this.#ask('autosave.when', when, false)));
    if (!this.#stale && this.#held) void link.tell('hold', null);
    this.#held &&= this.#stale;
    if (!this.#stale || !everySeconds || world.tick % (everySeconds * game.tickRate) !== 0) return;
    this.renew(true);
    void link.ask('autosave', world.tick - 1);
  }

  /** Call only while the world is at the latest tick that was played. */
  renew(atOnce: boolean): void {
    const start = performance.now();
    if (!this.#stale || (!atOnce && this.#held && start < this.#renewAt) || this.#isLeaving()) return;
    void this.#options.link.tell('hold', this.take());
    [this.#stale, this.#held] = [false, true];
    const cost = performance.now() - start;
    // One slow turn may be the machine's doing.
    this.#renewAt = start + Math.max(RENEW_MS, RENEW_SHARE * Math.min(cost, this.#lastCost));
    this.#lastCost = cost;
  }

  /** A switch that is under way goes on when it is loaded, and may lead to a scene that is not for saving. */
  #isLeaving(): boolean {
    const { transition, state, scene } = this.#options.scenes.status('past');
    const allowed = this.#options.options.autosave?.scenes?.includes(scene as string) ?? true;
    return transition === 'out' || transition === 'covered' || (state === 'loading' && !allowed);
  }

  /** A slip in a game's callback costs no save and stops no game. */
  #ask<T>(option: string, callback: (context: SaveContext) => T, otherwise: T): T {
    const { world, scenes } = this.#options;
    const read = ((store) => {
      if (store?.kind !== 'store') throw new GameError(`read() expects a store, but got ${shown(store)}.`);
      return world.stores.get(store.name)?.past.value ?? store.initial;
    }) as SaveContext['read'];
    try {
      return callback({ read, scene: world.scene.past.value, overlays: scenes.overlays, tick: world.tick });
    } catch (error) {
      world.warn?.(
        `The \`${option}\` of a save failed, and counts as ${JSON.stringify(otherwise)}: ${(error as Error)?.message}`,
      );
      return otherwise;
    }
  }
}
