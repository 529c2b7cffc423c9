import { touchControls } from 'stagecue';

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

export const TOUCH_CONTROLS = touchControls([{ stick: 'walk' }, { button: 'pause', label: 'II', size: 48 }], {
  scenes: ['night'],
});
