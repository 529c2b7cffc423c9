import { touchControls } from 'stagecue';

const move = {
  up: ['KeyW', 'ArrowUp', 'PadUp'],
  down: ['KeyS', 'ArrowDown', 'PadDown'],
  left: ['KeyA', 'ArrowLeft', 'PadLeft'],
  right: ['KeyD', 'ArrowRight', 'PadRight'],
};

export const CONTROLS = {
  walk: { ...move, bindings: ['PadLeftStick'] },
  attack: ['Space', 'PadX'],
  use: ['KeyE', 'Enter', 'PadA'],
  bag: ['KeyI', 'PadY'],
  pause: ['Escape', 'PadStart'],
  // Menus have actions of their own, so no rebinding can lock a player out of them.
  uiUp: move.up,
  uiDown: move.down,
  uiLeft: move.left,
  uiRight: move.right,
  // Not Space, or one blow too many would answer the menu that a fight ends in.
  uiConfirm: ['Enter', 'KeyE', 'PadA'],
};

export const onScreenControls = touchControls(
  [{ stick: 'walk' }, { button: 'attack', label: 'Hit' }, { button: 'use', label: 'Use' }],
  { scenes: ['village', 'barrow'] },
);
