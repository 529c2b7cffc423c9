import { event } from '../../core/definitions/event.ts';
import type { Store } from '../../core/definitions/store.ts';
import type { Binding } from '../../core/input/options.ts';
import { rebindingInGame } from '../../core/input/requests.ts';
import { engineStore } from '../../core/scenes/loading.ts';

export type RebindOptions =
  | {
      /** An action such as `jump`, or a side of one such as `walk.up`. */
      readonly name: string;
      /** `null` restores the game's own. */
      readonly bindings: readonly Binding[] | null;
      /** Online, on whose machine. On every one by default. */
      readonly player?: number;
    }
  /** Restores those of every action. */
  | { readonly name: null; readonly player?: number };

export interface CaptureOptions {
  /** An action or a side of one. `null` calls the capture off. */
  readonly name: string | null;
  /** `'keyboard'` by default. The action's bindings on other devices stay. */
  readonly device?: 'keyboard' | 'gamepad';
  /** Whose key is replaced, and online on whose machine. 0 by default. */
  readonly player?: number;
}

export interface BindingsState {
  /** By the name of each action or side. `labels` has one for each binding, and `conflicts` names those that share one. */
  actions: Record<string, { bindings: Binding[]; labels: string[]; conflicts: string[] }>;
  /** The action that waits for a key or a button, if one does. */
  capturing: string | null;
  /** Present online: the players whose press is waited for. `actions` is then always as the game declares it. */
  waitingFor?: number[];
}

/** An updater emits this to change bindings from the next tick on. */
export const Rebind = event<RebindOptions>('stagecue.Rebind');

/** An updater emits this to have the next key or gamepad button bound to an action. That press does nothing else. */
export const CaptureBinding = event<CaptureOptions>('stagecue.CaptureBinding');

/** The bindings as a menu shows them. The engine writes it, at the start of a tick. */
export const Bindings: Store<BindingsState> = engineStore<BindingsState>('stagecue.Bindings', {
  actions: {},
  capturing: null,
});

rebindingInGame.add('', { rebind: Rebind.name, capture: CaptureBinding.name, store: Bindings.name });
