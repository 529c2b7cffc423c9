import { importChunk } from '../../../src/chunks/import-chunk.ts';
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

/** An action such as `jump`, or a side of one such as `move.left`, as a panel of bindings shows it. */
export interface BoundAction {
  readonly name: string;
  readonly bindings: readonly Binding[];
  /** One for each binding, for this user's system and keyboard layout. */
  readonly labels: readonly string[];
  /** The others that it shares a control with. */
  readonly conflicts: readonly string[];
}

export interface InputControls {
  /** The input that the last tick had. */
  inputFrame(): Promise<InputFrame>;
  /** Supplies a tick's input in place of the devices'. For a past tick, the game is run again from there to now. */
  setInput(tick: number, frame: GivenFrame): Promise<void>;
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
  readonly keyboard?: { getLayoutMap?(): Promise<LabelOptions['layout']> };
}

export function isApple(): boolean {
  return /^(Mac|iP)/.test((globalThis.navigator as KeyboardHost | undefined)?.platform ?? '');
}

async function labelOptions(): Promise<LabelOptions> {
  const host = globalThis.navigator as KeyboardHost | undefined;
  // A frame without the permission is refused the layout.
  const layout = await host?.keyboard?.getLayoutMap?.().catch(() => undefined);
  return { apple: isApple(), layout };
}

export function createInputControls(call: Call<Conductor>): InputControls {
  // Both calls are made at once, so that a later call cannot come between them.
  const change = async (change: Rebinding): Promise<BindingConflict[]> =>
    (await Promise.all([call('input', { type: 'rebind', change }), call('bindingConflicts')]))[1];
  return {
    inputFrame: () => call('inputFrame'),
    setInput: (tick, frame) => call('setInput', tick, frame),
    inputReport: () => call('inputReport'),
    releaseInput: () => call('input', { type: 'blur' }),
    rebind: (slot, bindings) => change({ slot, bindings }),
    saveBindings: async () => writeOverrides((await call('inputNeeds')).overrides),
    loadBindings: async (json) => change({ overrides: json === null ? [] : readOverrides(json) }),
    async bindings() {
      const [slots, conflicts, options, { controlLabel }] = await Promise.all([
        call('bindings'),
        call('bindingConflicts'),
        labelOptions(),
        importChunk(() => import('../../../src/core/input/labels.ts'), import.meta.url),
      ]);
      return slots.map(([name, bindings]) => {
        const rivals = conflicts.flatMap(({ between: [a, b] }) => (a === name ? [b] : b === name ? [a] : []));
        const labels = bindings.map((each) => controlLabel(typeof each === 'string' ? each : each.control, options));
        return { name, bindings, labels, conflicts: [...new Set(rivals)] };
      });
    },
  };
}
