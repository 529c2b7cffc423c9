import { Bindings, CaptureBinding, Rebind, defineGame, store, updater, write } from 'stagecue';

export const Seen = store('Seen', { pressed: [] as string[], label: '' });

const ACTIONS = ['jump', 'back', 'askKey', 'askPad', 'reset'];

const settings = updater('settings', {
  uses: { bindings: Bindings, seen: write(Seen) },
  run({ bindings, seen }, { input, emit, switchScene }) {
    seen.pressed.push(...ACTIONS.filter((action) => input.pressed(action)));
    seen.label = bindings.actions.jump.labels.join(', ');
    if (input.pressed('askKey')) emit(CaptureBinding({ name: 'jump' }));
    if (input.pressed('askPad')) emit(CaptureBinding({ name: 'jump', device: 'gamepad' }));
    if (!input.pressed('reset')) return;
    emit(Rebind({ name: null }));
    switchScene('settings');
  },
});

export default defineGame({
  input: {
    jump: [{ control: 'Space', repeat: true }, 'ArrowUp', 'PadX', { control: 'KeyM', player: 1 }],
    back: ['Escape', 'KeyQ', 'PadB', 'MouseLeft'],
    askKey: ['Enter', 'PadY'],
    askPad: ['KeyP', 'PadA'],
    reset: ['KeyR'],
    // A menu's action is in no conflict with the game's.
    uiBack: ['KeyQ'],
  },
  players: 2,
  updaters: [settings],
  scenes: { settings: {} },
  start: 'settings',
});
