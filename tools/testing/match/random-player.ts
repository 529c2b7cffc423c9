import type { EmulatedDevices } from '../../../actors/protocol/devices.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { resolveBindings } from '../../../src/core/input/bindings.ts';
import { isCharacter } from '../../../src/core/input/chord.ts';
import { MOUSE_CONTROLS, PAD_BUTTONS, PAD_STICKS, POINTER_BUTTONS } from '../../../src/core/input/controls.ts';

/** Gives a function that presses or lets go of one of the game's controls, or moves a stick or the mouse. */
export function randomPlayer({ input, view }: Game, devices: EmulatedDevices, random: () => number): () => void {
  const { keyboard, mouse } = devices;
  const toggle = (down: () => void, up: () => void): (() => void) => {
    let held = false;
    return () => {
      held = !held;
      (held ? down : up)();
    };
  };
  const click = (button: (typeof POINTER_BUTTONS)[number]): (() => void) =>
    toggle(
      () => mouse.down(button),
      () => mouse.up(button),
    );
  const moves = new Map<string, () => void>();
  for (const { control, modifiers } of resolveBindings(input, [])) {
    const stick = PAD_STICKS.findIndex((names) => (names as readonly string[]).includes(control));
    const [code, key] = isCharacter(control) ? ['KeyA', control] : [control, undefined];
    const tilt = (): void =>
      devices.gamepad().stick(stick === 0 ? 'left' : 'right', 2 * random() - 1, 2 * random() - 1);
    if (stick >= 0) moves.set(PAD_STICKS[stick][0], tilt);
    else if (MOUSE_CONTROLS.includes(control))
      moves.set(control, click(POINTER_BUTTONS[MOUSE_CONTROLS.indexOf(control)]));
    else if (PAD_BUTTONS.includes(control))
      moves.set(
        control,
        toggle(
          () => devices.gamepad().down(control),
          () => devices.gamepad().up(control),
        ),
      );
    else
      moves.set(
        [...modifiers, control].join('+'),
        toggle(
          () => keyboard.down(code, { modifiers, key }),
          () => keyboard.up(code),
        ),
      );
  }
  if (input.pointer) {
    moves.set('move', () => mouse.move(random() * view.width, random() * view.height));
    moves.set(MOUSE_CONTROLS[0], click('left'));
  }
  const all = [...moves.values()];
  return () => all[Math.floor(random() * all.length)]?.();
}
