import { defineGame, touchControls } from 'stagecue';
import { hide, selectNext, undo, walk } from './commands.ts';
import { announce, dressTokens, dressTrims, showLanding, speak, spreadRipples } from './dress.ts';
import { EXPECTATIONS } from './expectations.ts';
import { handleTokens } from './handle-tokens.ts';
import { lookAround } from './look-around.ts';
import { table } from './scene.ts';
import { VIEW } from './state.ts';

export default defineGame({
  view: VIEW,
  pointer: true,
  input: {
    walk: {
      up: ['KeyW', 'ArrowUp', 'PadUp'],
      left: ['KeyA', 'ArrowLeft', 'PadLeft'],
      down: ['KeyS', 'ArrowDown', 'PadDown'],
      right: ['KeyD', 'ArrowRight', 'PadRight'],
      repeat: true,
      context: 'selection',
    },
    next: ['KeyN', 'PadRightBumper'],
    hide: { bindings: ['KeyH', 'PadX'], context: 'selection' },
    undo: { bindings: ['Control+"z"', 'Meta+"z"', 'PadB'], repeat: true },
    zoom: { positive: ['KeyE', 'PadRightTrigger'], negative: ['KeyQ', 'PadLeftTrigger'] },
    pan: ['PadRightStick'],
  },
  features: [
    touchControls([
      { button: 'undo', label: 'Undo', anchor: 'top-right', size: 52 },
      { button: 'hide', label: 'Hide', anchor: 'top-right', size: 52 },
    ]),
  ],
  updaters: [
    ...[handleTokens, lookAround, walk, selectNext, hide, undo],
    ...[dressTokens, dressTrims, showLanding, spreadRipples, speak, announce],
  ],
  scenes: { table },
  start: 'table',
  explore: EXPECTATIONS,
});
