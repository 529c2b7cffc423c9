import type { UpdaterContext } from '../../../src/index.ts';
import type { MenuActions } from '../model/menu-updater.ts';
import type { Direction } from '../model/state.ts';
import type { MenuButtons } from './menu-input.ts';
import type { OpenMenu } from './open-menu.ts';

const DIRECTIONS = ['up', 'down', 'left', 'right'] as const;
const UNITS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };
const FIRST_REPEAT_SECONDS = 0.4;
const REPEAT_SECONDS = 0.1;
/** A stick lets go at less than it takes hold, so that one that trembles moves the focus once. */
const [PUSHED, STILL_PUSHED] = [0.5, 0.3];

export function heldDirection(input: MenuButtons, actions: MenuActions, last: Direction | null): Direction | null {
  const { x, y } = input.vector(actions.move);
  const tilt = (direction: Direction): number => UNITS[direction][0] * x + UNITS[direction][1] * y;
  if (last && (input.held(actions[last]) || tilt(last) >= STILL_PUSHED)) return last;
  const strongest = DIRECTIONS.reduce((best, each) => (tilt(each) > tilt(best) ? each : best));
  return DIRECTIONS.find((each) => input.held(actions[each])) ?? (tilt(strongest) >= PUSHED ? strongest : null);
}

function readDirections(menu: OpenMenu, input: MenuButtons, actions: MenuActions, { tick, dt }: UpdaterContext): void {
  const { memory } = menu;
  const after = (seconds: number): number => tick + Math.max(1, Math.round(seconds / dt));
  const pushes = DIRECTIONS.flatMap((each) => Array<Direction>(input.presses(actions[each])).fill(each));
  const held = heldDirection(input, actions, pushes.at(-1) ?? memory.direction);
  // A key that was down all along has had its step.
  if (pushes.length === 0 && held && held !== memory.direction && !input.held(actions[held])) pushes.push(held);
  for (const direction of pushes) {
    Object.assign(memory, { direction, repeatAt: after(FIRST_REPEAT_SECONDS) });
    menu.send('push');
  }
  if (held !== memory.direction) {
    Object.assign(memory, { direction: held, repeatAt: 0 });
    menu.send('release');
  } else if (held && memory.repeatAt > 0 && tick >= memory.repeatAt) {
    memory.repeatAt = after(REPEAT_SECONDS);
    menu.send('wait');
  }
}

/** Gives a menu that has the focus this tick's keys and gamepad buttons. */
export function readButtons(menu: OpenMenu, input: MenuButtons, actions: MenuActions, context: UpdaterContext): void {
  menu.useBy(input.player);
  readDirections(menu, input, actions, context);
  menu.canType = input.canType;
  if (input.pressed(actions.confirm)) menu.send('confirm');
  else if (input.pressed(actions.back)) menu.send('back');
  menu.canType = true;
}
