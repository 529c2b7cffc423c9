import { PAD_BUTTONS, PAD_STICKS } from '../../src/core/input/controls.ts';
import { hypot } from '../../src/math/scalar.ts';
import type { Vec2 } from '../../src/math/types.ts';
import type { RawGamepad } from '../protocol/input.ts';
import type { Actions, InputTick } from './controls-to-actions.ts';

const deviceOf = (seat: number): string => `gamepad ${seat}`;

/** Keeps the direction, and stretches what lies beyond the dead zone over 0 to 1. */
function beyond(deadZone: number, x = 0, y = 0): Vec2 {
  const length = hypot(x, y);
  if (!(length > deadZone && length < Infinity)) return { x: 0, y: 0 };
  const scaled = Math.min(1, (length - deadZone) / (1 - deadZone));
  return { x: (x / length) * scaled, y: (y / length) * scaled };
}

/** A gamepad gets its old seat back, or else that of a player who has lost one, or else one that is unused. */
function seatFor({ state: { seats }, scheme, onePlayer }: InputTick, { id, index }: RawGamepad): number | undefined {
  const choices = [
    seats.findIndex((seat) => seat.connected && seat.index === index),
    seats.findIndex((seat) => !seat.connected && seat.id === id && seat.index === index),
    seats.findIndex((seat) => !seat.connected && seat.id === id),
    seats.findIndex((seat) => !seat.connected),
    onePlayer || seats.length < scheme.players ? seats.length : -1,
  ];
  return choices.find((seat) => seat >= 0);
}

export function readGamepad(current: InputTick, actions: Actions, pad: RawGamepad): void {
  const seat = seatFor(current, pad);
  if (seat === undefined) return;
  current.state.seats[seat] = { id: pad.id, index: pad.index, connected: true };
  const { deadZone, triggerDeadZone } = current.scheme.gamepad;
  const set = (control: string, value: Vec2): void =>
    actions.set(deviceOf(seat), { control, modifiers: [], seat }, value);
  PAD_BUTTONS.forEach((control, index) => {
    const value = Math.max(0, pad.buttons[index] ?? 0);
    set(control, control.endsWith('Trigger') ? beyond(triggerDeadZone, value) : { x: Number(value > 0.5), y: 0 });
  });
  PAD_STICKS.forEach(([stick, across, along], index) => {
    const [x, y] = pad.axes.slice(2 * index);
    set(stick, beyond(deadZone, x, y));
    set(across, beyond(deadZone, x));
    set(along, beyond(deadZone, y));
  });
}

export function unplugGamepad({ state: { seats } }: InputTick, actions: Actions, index: number): void {
  const seat = seats.findIndex((each) => each.connected && each.index === index);
  if (seat < 0) return;
  seats[seat].connected = false;
  actions.releaseAll(deviceOf(seat));
}
