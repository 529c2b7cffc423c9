import { touchControls } from 'stagecue';

export const CONTROLS = {
  move: {
    left: ['ArrowLeft', 'KeyA', 'PadLeft'],
    right: ['ArrowRight', 'KeyD', 'PadRight'],
    up: ['ArrowUp', 'KeyW', 'PadUp'],
    down: ['ArrowDown', 'KeyS', 'PadDown'],
    bindings: ['PadLeftStick'],
  },
  aim: ['PadRightStick'],
  jump: ['Space', 'KeyZ', 'PadA'],
  dig: ['KeyX', 'PadX', 'PadRightTrigger'],
  build: ['KeyC', 'PadB', 'PadLeftTrigger'],
  digAtPointer: ['MouseLeft'],
  buildAtPointer: ['MouseRight'],
  torch: ['KeyE', 'KeyV', 'PadY'],
  hint: ['KeyH', 'PadRightBumper'],
  confirm: ['Space', 'Enter', 'PadA', 'PadStart', 'MouseLeft'],
};

/** A finger on the picture digs there, as the mouse does. */
export const TOUCH_CONTROLS = touchControls([
  { stick: 'move', size: 120 },
  { button: 'jump', label: 'Jump', size: 72, x: 0, y: 0 },
  { button: 'dig', label: 'Dig', x: 84, y: 0 },
  { button: 'build', label: 'Build', x: 0, y: 84 },
  { button: 'torch', label: 'Torch', size: 56, x: 76, y: 76 },
  { button: 'hint', label: 'Way', size: 48, x: 8, y: 160 },
]);
