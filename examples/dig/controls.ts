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
