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
  restart: ['Enter', 'PadStart'],
};
