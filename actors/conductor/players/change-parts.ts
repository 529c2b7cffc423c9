import type { Modifier } from '../../../src/core/input/controls.ts';
import type { PointerKind } from '../../../src/core/input/interaction.ts';
import type { Vec2 } from '../../../src/math/types.ts';

/** How many pointers a player can have at once. */
export const POINTER_SLOTS = 16;

/** All that is known of one pointer. `buttons` is as `PointerEvent.buttons`. */
export interface PointerPart extends Vec2 {
  readonly type: 'pointer';
  readonly slot: number;
  readonly kind: PointerKind;
  readonly buttons: number;
  readonly modifiers: readonly Modifier[];
  readonly scale: number;
  readonly wheel?: Vec2;
}

/**
 * A change is a list of these, which apply in order. Each says how something now is, and never by how much it has
 * changed: a press is a `hold` of what was not held. `action` is an index into the game's actions.
 */
export type ChangePart =
  | ({ readonly type: 'hold' | 'step'; readonly action: number } & Vec2)
  | { readonly type: 'lift' | 'repeat'; readonly action: number }
  | PointerPart
  | ({ readonly type: 'point'; readonly slot: number } & Vec2)
  | { readonly type: 'gone'; readonly slot: number }
  /** `full` lets go of all that the change does not name. `captured` ends this player's `CaptureBinding`. */
  | { readonly type: 'full' | 'padOn' | 'padOff' | 'cancelDrags' | 'captured' }
  | { readonly type: 'event'; readonly event: string; readonly fields: Readonly<Record<string, unknown>> };
