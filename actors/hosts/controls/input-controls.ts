import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { BoundAction } from '../../../src/core/input/bound-actions.ts';
import type { GivenFrame, InputFrame } from '../../../src/core/input/frame.ts';
import type { LabelOptions } from '../../../src/core/input/labels.ts';
import type { Binding } from '../../../src/core/input/options.ts';
import {
  readOverrides,
  writeOverrides,
  type BindingConflict,
  type Rebinding,
} from '../../../src/core/input/rebinding.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { InputReport } from '../../protocol/input.ts';
import type { Call } from '../../transports/calls.ts';

export interface InputControls {
  /** The input that the last tick had. */
  inputFrame(): Promise<InputFrame>;
  /**
   * Supplies a tick's input in place of the devices'. For a past tick, the game is run again from there to now.
   * With `player` it is that player's alone, leaves the others' as it is, and lasts until that player's next.
   */
  setInput(tick: number, frame: GivenFrame, options?: { readonly player?: number }): Promise<void>;
  /** The pointers' states, the outcomes of the latest interactions, the gamepads' seats and the latest rumbles. */
  inputReport(): Promise<InputReport>;
  /** Releases every key and button and cancels every gesture, as losing the focus does. */
  releaseInput(): Promise<void>;
  bindings(): Promise<BoundAction[]>;
  /** Replaces an action's bindings from the next tick on, or with `null` restores them. Gives all the conflicts. */
  rebind(name: string, bindings: readonly Binding[] | null): Promise<BindingConflict[]>;
  /** What has been rebound, as JSON. */
  saveBindings(): Promise<string>;
  /** Takes what `saveBindings` gave, or `null` for the game's own. Gives all the conflicts. */
  loadBindings(json: string | null): Promise<BindingConflict[]>;
}

interface KeyboardHost {
  readonly platform?: string;
  readonly keyboard?: { getLayoutMap?(): Promise<Iterable<[string, string]>> };
}

export function isApple(): boolean {
  return /^(Mac|iP)/.test((globalThis.navigator as KeyboardHost | undefined)?.platform ?? '');
}

export async function labelOptions(): Promise<LabelOptions> {
  const host = globalThis.navigator as KeyboardHost | undefined;
  // A frame without the permission is refused the layout.
  const layout = await host?.keyboard?.getLayoutMap?.().catch(() => undefined);
  return { apple: isApple(), layout: layout && new Map(layout) };
}

export function createInputControls(call: Call<Conductor>): InputControls {
  // Both calls are made at once, so that a later call cannot come between them.
  const change = async (change: Rebinding): Promise<BindingConflict[]> =>
    (await Promise.all([call('input', { type: 'rebind', change }), call('bindings')]))[1].conflicts;
  return {
    inputFrame: () => call('inputFrame'),
    setInput: (tick, frame, options) => call('setInput', tick, frame, options),
    inputReport: () => call('inputReport'),
    releaseInput: () => call('input', { type: 'blur' }),
    rebind: (slot, bindings) => change({ slot, bindings }),
    saveBindings: async () => writeOverrides((await call('inputNeeds')).overrides),
    loadBindings: async (json) => change({ overrides: json === null ? [] : readOverrides(json) }),
    async bindings() {
      const [{ slots, conflicts }, options, { boundActions }] = await Promise.all([
        call('bindings'),
        labelOptions(),
        importChunk(() => import('../../../src/core/input/bound-actions.ts'), import.meta.url),
      ]);
      return boundActions(slots, conflicts, options);
    },
  };
}
