import { LoadGame, Saves, fade, write } from 'stagecue';
import { button, column, icon, label, menu, panel, textField } from 'stagecue/ui';
import { sprites } from '../assets.ts';
import { COLOR, MENU_THEME } from '../looks.ts';
import { NEW_GAME, Progress } from '../progress.ts';
import { OVERLAY, backButton, page } from './parts.ts';

export const titleMenu = menu('title', {
  theme: MENU_THEME,
  uses: { saves: Saves },
  build({ saves }, { emit, openOverlay }) {
    const newest = saves.slots.find(({ state }) => state === 'ok');
    const buttons = [
      newest && button('Continue', () => emit(LoadGame({ slot: newest.name }))),
      button('New game', () => openOverlay('name')),
      button('Load', () => openOverlay('load')),
      button('Settings', () => openOverlay('settings')),
      button('High scores', () => openOverlay('scores')),
    ];
    return column(
      [
        icon(sprites, { frame: 'bell', width: 24, height: 24 }),
        label('Hollowbell', { size: 48, color: COLOR.gold }),
        panel(buttons, { width: 120 }),
      ],
      { align: 'center' },
    );
  },
});

const USUAL_NAME = 'Robin';

export const nameMenu = menu('name', {
  ...OVERLAY,
  uses: { progress: write(Progress) },
  build({ progress }, context) {
    const begin = (): void => {
      Object.assign(progress, NEW_GAME, { name: progress.name.trim() || USUAL_NAME });
      context.switchScene('village', { transition: fade(0.4) });
    };
    return page('Who answers the Elder’s letter?', [
      textField('Name', progress.name, (name) => (progress.name = name), { maxLength: 10, placeholder: USUAL_NAME }),
      button('Begin', begin),
      backButton(context),
    ]);
  },
});
