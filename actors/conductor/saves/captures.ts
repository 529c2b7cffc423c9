import { takeCheckpoint } from '../../../src/core/record/checkpoint.ts';
import { isRecord } from '../../../src/core/values/merge.ts';
import { plain } from '../../../src/core/values/plain.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { SaveSummary } from '../../../src/features/saves/definitions.ts';
import type { SaveContext, SavesOptions } from '../../../src/features/saves/saves.ts';
import type { Capture } from '../../protocol/storage.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';

export interface CapturesOptions {
  readonly world: World;
  readonly options: SavesOptions;
  readonly scenes: Pick<SceneSwitcher, 'overlays'>;
}

/** Takes the world as of the last tick's end for a slot. */
export class Captures {
  readonly #options: CapturesOptions;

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
    return { checkpoint: takeCheckpoint(world), summary: this.ask('summary', summarize, {}) };
  }

  /** A slip in a game's callback costs no save and stops no game. */
  ask<T>(option: string, callback: (context: SaveContext) => T, otherwise: T, side: Side = 'past'): T {
    const { world, scenes } = this.#options;
    const read = ((store) => {
      if (store?.kind !== 'store') throw new GameError(`read() expects a store, but got ${shown(store)}.`);
      return world.stores.get(store.name)?.[side].value ?? store.initial;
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
