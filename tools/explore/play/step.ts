import type { OpenSimulation } from '../../../actors/hosts/node/simulate.ts';
import type { RawInput } from '../../../actors/protocol/input.ts';
import type { Emission } from '../../../src/core/definitions/event.ts';
import { isCharacter } from '../../../src/core/input/chord.ts';
import { PAD_BUTTONS } from '../../../src/core/input/controls.ts';
import type { Vec2 } from '../../../src/math/types.ts';

export interface PadState {
  readonly buttons: readonly number[];
  readonly axes: readonly number[];
}

/** What a player holds for some ticks. It names all that is down, so a path stays valid whatever steps are cut from it. */
export interface Step {
  readonly ticks: number;
  /** Codes, or characters in double quotes, in the order pressed. */
  readonly keys?: readonly string[];
  /** By the browser's slot. */
  readonly pads?: readonly PadState[];
  /** The mouse, in the view's pixels. Left out, it stays where it was with no button down. */
  readonly pointer?: Vec2 & { readonly buttons: number };
  /** Once, as the step begins, if it has a pointer. */
  readonly wheel?: Vec2;
  /** Once, as the step begins. */
  readonly events?: readonly Emission[];
}

/** A game's input from its first scene's setup on. */
export type Path = readonly Step[];

export const PAD_AT_REST: PadState = { buttons: PAD_BUTTONS.map(() => 0), axes: [0, 0, 0, 0] };

const NO_STEP: Step = { ticks: 0 };
const MOUSE = { type: 'pointer', id: 1, kind: 'mouse' } as const;
/** No binding is likely to name it, so a sign that is typed on it presses nothing else. */
const SPARE_KEY = 'IntlRo';

export const ticksOf = (path: Path): number => path.reduce((sum, { ticks }) => sum + ticks, 0);

const sameList = <T>(a: readonly T[] = [], b: readonly T[] = []): boolean =>
  a === b || (a.length === b.length && a.every((item, at) => item === b[at]));

function keyEvent(type: 'keydown' | 'keyup', name: string): RawInput {
  if (!isCharacter(name)) return { type, code: name };
  const key = name.slice(1, -1);
  return { type, code: /^[a-z]$/.test(key) ? `Key${key.toUpperCase()}` : SPARE_KEY, key };
}

/** What the devices report as a player goes from one step to the next. */
function inputBetween(before: Step | undefined, next: Step): RawInput[] {
  const { keys: oldKeys = [], pads: oldPads = [], pointer: oldPointer } = before ?? NO_STEP;
  const { keys = [], pads = [], pointer = oldPointer && { ...oldPointer, buttons: 0 }, wheel } = next;
  const events: RawInput[] = [];
  for (const key of oldKeys.toReversed()) if (!keys.includes(key)) events.push(keyEvent('keyup', key));
  for (const key of keys) if (!oldKeys.includes(key)) events.push(keyEvent('keydown', key));
  for (let index = 0; index < Math.max(pads.length, oldPads.length); index++) {
    const [old, { buttons, axes } = PAD_AT_REST] = [oldPads.at(index), pads[index]];
    if (old && sameList(old.buttons, buttons) && sameList(old.axes, axes)) continue;
    events.push({ type: 'gamepad', index, id: `Emulated gamepad ${index}`, buttons: [...buttons], axes: [...axes] });
  }
  if (!pointer) return events;
  const { x, y, buttons } = pointer;
  const held = oldPointer?.buttons ?? 0;
  if (x !== oldPointer?.x || y !== oldPointer.y) events.push({ ...MOUSE, x, y, buttons: held, moved: true });
  if (buttons !== held) events.push({ ...MOUSE, x, y, buttons });
  if (wheel && next.pointer) events.push({ ...MOUSE, x, y, buttons, wheel, moved: true });
  return events;
}

/** Gives a game the input of a step, on any transport. Then run `next.ticks` ticks. */
export function beginStep(
  { conductor }: Pick<OpenSimulation, 'conductor'>,
  before: Step | undefined,
  next: Step,
): void {
  for (const event of inputBetween(before, next)) conductor.input(event);
  for (const emission of next.events ?? []) conductor.send(emission);
}

/** Adds a step to a path, or lengthens the last if the new one changes nothing. */
export function appendStep(path: Step[], step: Step): void {
  const last = path.at(-1);
  if (step.ticks === 0) return;
  const same = last && !step.events && Boolean(last.pointer) === Boolean(step.pointer);
  if (same && inputBetween(last, step).length === 0)
    path[path.length - 1] = { ...last, ticks: last.ticks + step.ticks };
  else path.push(step);
}
