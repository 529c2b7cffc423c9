import type { Vec2 } from '../../math/types.ts';
import type { Entity } from '../values/entity.ts';
import type { Modifier, PointerButton } from './controls.ts';

export type PointerKind = 'mouse' | 'touch' | 'pen';

/** A mouse, a finger or a pen. `x` and `y` are in the world. */
export interface Pointer extends Vec2 {
  readonly id: number;
  readonly kind: PointerKind;
  /** In the picture's own pixels. */
  readonly screen: Vec2;
  /** The camera that it points through. */
  readonly camera: Entity | null;
  /** The interactive entity that it hovers over, or that its gesture began on. */
  readonly entity: Entity | null;
  readonly buttons: readonly PointerButton[];
  /** Whose it is, if not player 0's. */
  readonly player?: number;
}

export const INTERACTION_TYPES = [
  'hoverIn',
  'hoverOut',
  'press',
  'click',
  'doubleClick',
  'longPress',
  'unclick',
  'dragStart',
  'dragMove',
  'drop',
  'dragCancel',
  'wheel',
] as const;
export type InteractionType = (typeof INTERACTION_TYPES)[number];

/** Something that a pointer did. `x` and `y` are where it is now, in the world, or the picture for `OnScreen`. */
export interface Interaction<Data = unknown> extends Vec2 {
  readonly type: InteractionType;
  /** Whose pointer it is. The pointers of a machine that plays offline are player 0's. */
  readonly player: number;
  /** `null` for the background. */
  readonly entity: Entity | null;
  /** The topmost other interactive entity under the pointer: where a drag would drop. */
  readonly over: Entity | null;
  readonly pointer: number;
  readonly kind: PointerKind;
  readonly camera: Entity | null;
  readonly button: 'left' | 'right';
  readonly modifiers: readonly Modifier[];
  readonly screen: Vec2;
  /** Where the button went down. */
  readonly origin: Vec2;
  readonly screenOrigin: Vec2;
  /** How far the wheel turned, in pixels. */
  readonly wheel: Vec2;
  /** Whether the entity's `Interactive` permits it. */
  readonly allowed: boolean;
  /** The same from a press to its unclick, and 0 for hovering and the wheel. */
  readonly gesture: number;
  /** The game's own plain value. What a handler assigns here comes back for the rest of the gesture. */
  data: Data | undefined;
}

/** `skipped` had no handler, `disallowed` no permission. */
export type InteractionOutcome = 'skipped' | 'disallowed' | 'refused' | 'accepted';

/** A handler's answer to the interaction at `index` of the tick's frame. */
export interface Verdict {
  readonly index: number;
  readonly accepted: boolean;
  readonly data?: unknown;
}

/** One refusal outweighs any number of acceptances. */
export function outcomeOf(allowed: boolean, index: number, verdicts: readonly Verdict[]): InteractionOutcome {
  if (!allowed) return 'disallowed';
  const own = verdicts.filter((verdict) => verdict.index === index);
  if (own.length === 0) return 'skipped';
  return own.every(({ accepted }) => accepted) ? 'accepted' : 'refused';
}

const POINT = { x: 0, y: 0 };
const PLACE = { ...POINT, kind: '', screen: POINT, camera: null, entity: null };
export const POINTER_SHAPE = { ...PLACE, id: 0, buttons: [] };
export const INTERACTION_SHAPE = {
  ...PLACE,
  ...{ type: '', over: null, pointer: 0, button: '', modifiers: [], allowed: true, gesture: 0 },
  ...{ origin: POINT, screenOrigin: POINT, wheel: POINT },
};
