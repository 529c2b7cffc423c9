import type { Store } from '../../core/definitions/store.ts';
import type { Feature } from '../../core/feature-api/feature.ts';
import type { Frozen } from '../../core/values/plain.ts';
import { checkOptions, checkWhole, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { SaveSummary } from './definitions.ts';

/** The game at the moment that is being saved. */
export interface SaveContext {
  read<T extends object>(store: Store<T>): Frozen<T>;
  readonly scene: string;
  readonly overlays: readonly string[];
  readonly tick: number;
}

export interface AutosaveOptions {
  /** `'auto'` by default. */
  readonly slot?: string;
  /** The scenes in which it may save. By default all. */
  readonly scenes?: readonly string[];
  /** Whether it may save now. */
  readonly when?: (context: SaveContext) => boolean;
  /** Also saves after this much play, again and again. */
  readonly everySeconds?: number;
}

/** The options of `saves`. */
export interface SavesOptions {
  /** What else persists: stores that are defined elsewhere, such as `Volume`, the key bindings, and what `setVolume` sets. */
  readonly persist?: readonly (Store | 'bindings' | 'volumes')[];
  /** The summary of every save that is not given one. */
  readonly summary?: (context: SaveContext) => SaveSummary;
  /** Saves when the page is hidden or left, and when the engine is stopped. */
  readonly autosave?: AutosaveOptions;
  /** Overlays, such as a pause menu, that are closed as a slot is loaded, with any that lie over them. */
  readonly closeOnLoad?: readonly string[];
}

/** It leaves room for the name of the slot that takes an autosave in conflict. */
const MAX_AUTOSAVE_NAME = 30;

function demand(holds: boolean, option: string, value: unknown, fix: string): void {
  if (!holds && value !== undefined) throw new GameError(`\`${option}\` of saves() is ${shown(value)}.\n${fix}.`);
}

const isNames = (list: unknown): boolean => Array.isArray(list) && list.every((name) => typeof name === 'string');

function checkAutosave(autosave: AutosaveOptions): void {
  checkOptions('`autosave` of saves()', autosave, ['slot', 'scenes', 'when', 'everySeconds']);
  const { slot, scenes, when, everySeconds } = autosave;
  const isName = typeof slot === 'string' && slot !== '' && slot.length <= MAX_AUTOSAVE_NAME;
  demand(isName, 'autosave.slot', slot, `Pass a name of 1 to ${MAX_AUTOSAVE_NAME} characters`);
  demand(isNames(scenes), 'autosave.scenes', scenes, 'Pass an array of the names of scenes');
  demand(typeof when === 'function', 'autosave.when', when, 'Write when: ({ read }) => read(Hero).health > 0');
  if (everySeconds !== undefined) checkWhole('`autosave.everySeconds` of saves()', everySeconds, 1, 86_400);
}

/** Gives a game save slots: `features: [saves()]`. */
export function saves(options: SavesOptions = {}): Feature {
  checkOptions('saves()', options, ['persist', 'summary', 'autosave', 'closeOnLoad']);
  const { persist = [], summary, autosave, closeOnLoad } = options;
  const canPersist = (item: Store | string): boolean =>
    item === 'bindings' ||
    item === 'volumes' ||
    ((item as Store)?.kind === 'store' && !('engineWrites' in Object(item)));
  const fix = "List stores that the game writes, 'bindings' or 'volumes'";
  demand(Array.isArray(persist), 'persist', persist, fix);
  persist.forEach((item, at) => demand(canPersist(item), `persist[${at}]`, item ?? null, fix));
  demand(typeof summary === 'function', 'summary', summary, 'Write summary: ({ read }) => ({ gold: read(Bag).gold })');
  demand(isNames(closeOnLoad), 'closeOnLoad', closeOnLoad, 'Pass an array of the names of overlays');
  if (autosave !== undefined) checkAutosave(autosave);
  const parts = { components: [], steps: [], updaters: [], actors: [], assets: [], features: [] };
  return Object.assign({ kind: 'feature', name: 'saves', parts } as const, { saves: options });
}
