import { touchControls } from 'stagecue';
import { SEATS } from './state.ts';

/** The keys are listed by player. A gamepad's controls belong to whoever holds it. */
function keys(...codes: string[]): { control: string; player: number }[] {
  return codes.map((control, player) => ({ control, player }));
}

export const controls = {
  steer: {
    up: [...keys('KeyW', 'ArrowUp', 'KeyI', 'KeyT'), 'PadUp'],
    left: [...keys('KeyA', 'ArrowLeft', 'KeyJ', 'KeyF'), 'PadLeft'],
    down: [...keys('KeyS', 'ArrowDown', 'KeyK', 'KeyG'), 'PadDown'],
    right: [...keys('KeyD', 'ArrowRight', 'KeyL', 'KeyH'), 'PadRight'],
    bindings: ['PadLeftStick'],
  },
  dash: [...keys('KeyE', 'Slash', 'KeyO', 'KeyY'), 'PadA'],
  restart: ['Enter', 'PadStart', 'MouseLeft'],
};

/** Two can play on one phone, each at an end of it. */
export const thumbs = touchControls(
  (['bottom-left', 'bottom-right'] as const).flatMap((anchor, player) => {
    const style = { 'border-color': `#${SEATS[player].color.toString(16).padStart(6, '0')}` };
    return [
      { stick: 'steer', player, anchor, style, size: 112, x: 0, y: 0 },
      { button: 'dash', label: 'Dash', player, anchor, style, size: 56, x: 0, y: 124 },
    ];
  }),
);
