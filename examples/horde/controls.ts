export const CONTROLS = {
  walk: {
    left: ['KeyA', 'ArrowLeft', 'PadLeft'],
    right: ['KeyD', 'ArrowRight', 'PadRight'],
    up: ['KeyW', 'ArrowUp', 'PadUp'],
    down: ['KeyS', 'ArrowDown', 'PadDown'],
    bindings: ['PadLeftStick'],
  },
  follow: ['MouseLeft'],
  confirm: ['Space', 'Enter', 'PadA'],
  pause: ['Escape', 'KeyP', 'PadStart'],
};
