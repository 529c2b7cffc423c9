import { Rebind, Volume, write } from 'stagecue';
import { button, keyBinding, list, menu, slider, toggle } from 'stagecue/ui';
import { Settings } from '../state.ts';
import { OVERLAY, backButton, page } from './parts.ts';

export const settingsMenu = menu('settings', {
  ...OVERLAY,
  uses: { settings: write(Settings), volume: write(Volume) },
  build: ({ settings, volume }, context) =>
    page('Settings', [
      slider('Music', volume.music, (value) => (volume.music = value), { step: 0.1 }),
      slider('Effects', volume.effects, (value) => (volume.effects = value), { step: 0.1 }),
      toggle('Shake and flash', settings.shake, (on) => (settings.shake = on)),
      toggle('Damage numbers', settings.numbers, (on) => (settings.numbers = on)),
      button('Controls', () => context.openOverlay('controls')),
      backButton(context),
    ]),
});

const BUTTONS = { Attack: 'attack', Use: 'use', Bag: 'bag' };
const KEYS = { ...BUTTONS, Up: 'walk.up', Down: 'walk.down', Left: 'walk.left', Right: 'walk.right' };

export const controlsMenu = menu('controls', {
  ...OVERLAY,
  build: (_, context) =>
    page('Controls', [
      list(
        [
          ...Object.entries(KEYS).map(([name, action]) => keyBinding(name, action)),
          ...Object.entries(BUTTONS).map(([name, action]) =>
            keyBinding(`${name} (gamepad)`, action, { device: 'gamepad' }),
          ),
        ],
        { rows: 6 },
      ),
      button('Reset all', () => context.emit(Rebind({ name: null }))),
      backButton(context),
    ]),
});
