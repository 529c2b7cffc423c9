import { resolveBindings, type Bound, type Overrides } from '../../../../src/core/input/bindings.ts';
import { MOUSE_CONTROLS, PAD_BUTTONS, PAD_STICKS, isPadControl } from '../../../../src/core/input/controls.ts';
import type { Scheme } from '../../../../src/core/input/scheme.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import { PAD_AT_REST, type Step } from '../../play/step.ts';

/** One way for one player to work an action, or a side of one. */
export interface Control {
  /** The same whatever it is bound to. */
  readonly name: string;
  readonly bound: Bound;
  readonly player: number;
  /** The index of its stick, or -1. */
  readonly stick: number;
}

/** A control that is down, and for a stick how far. */
export interface Held {
  readonly control: Control;
  readonly tilt?: Vec2;
}

/** More seats would only thin out what each of them tries. */
const MOST_PLAYERS = 4;

const stickOf = (control: string): number =>
  PAD_STICKS.findIndex((names) => (names as readonly string[]).includes(control));

const deviceRank = ({ control }: Bound): number =>
  isPadControl(control) ? 2 : Number(MOUSE_CONTROLS.includes(control));

/** A button for each action and side of each player, the least shared one and a key if it has any, and each stick. */
export function controlsOf(scheme: Scheme, overrides: Overrides): Control[] {
  const all = resolveBindings(scheme, overrides);
  const sharing = (bound: Bound): number => all.filter(({ control }) => control === bound.control).length;
  const ranked = all.toSorted((a, b) => deviceRank(a) - deviceRank(b) || sharing(a) - sharing(b));
  const controls = new Map<string, Control>();
  const named = new Set<string>();
  for (let player = 0; player < Math.min(scheme.players, MOST_PLAYERS); player++) {
    for (const bound of ranked) {
      const stick = stickOf(bound.control);
      const name = `${bound.slot.name}${stick < 0 ? '' : ' stick'}@${player}`;
      if ((bound.player ?? player) !== player || named.has(name)) continue;
      named.add(name);
      const physical = [player, bound.slot.context, ...bound.modifiers, stick < 0 ? bound.control : stick].join();
      if (!controls.has(physical)) controls.set(physical, { name, bound, player, stick });
    }
  }
  return [...controls.values()];
}

/** The devices' state while these are held. `buttons` are the mouse's. */
export function devicesFor(held: readonly Held[]): Pick<Step, 'keys' | 'pads'> & { buttons: number } {
  const keys = new Set<string>();
  const pads: { buttons: number[]; axes: number[] }[] = [];
  let buttons = 0;
  for (const { control, tilt = { x: 1, y: 0 } } of held) {
    const { bound, player, stick } = control;
    for (const modifier of bound.modifiers) keys.add(`${modifier}Left`);
    if (MOUSE_CONTROLS.includes(bound.control)) buttons |= 1 << MOUSE_CONTROLS.indexOf(bound.control);
    else if (!isPadControl(bound.control)) keys.add(bound.control);
    else {
      // Gamepads are seated in the order in which they appear.
      while (pads.length <= player) pads.push({ buttons: [...PAD_AT_REST.buttons], axes: [...PAD_AT_REST.axes] });
      if (stick < 0) pads[player].buttons[PAD_BUTTONS.indexOf(bound.control)] = 1;
      else pads[player].axes.splice(2 * stick, 2, tilt.x, tilt.y);
    }
  }
  return { ...(keys.size > 0 && { keys: [...keys] }), ...(pads.length > 0 && { pads }), buttons };
}
