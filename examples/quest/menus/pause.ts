import { SaveEnded, SaveGame, fade, updater, write } from 'stagecue';
import { button, label, menu } from 'stagecue/ui';
import { COLOR, MENU_THEME } from '../looks.ts';
import { FULL_HEALTH, Progress, goalOf } from '../progress.ts';
import { OVERLAY, page } from './parts.ts';
import { AUTOSAVE } from './slots.ts';

export const pauseMenu = menu('pause', {
  ...OVERLAY,
  uses: { progress: Progress },
  build: ({ progress }, { closeOverlay, openOverlay, emit }) =>
    page('Paused', [
      label(goalOf(progress), { color: COLOR.muted, align: 'center' }),
      button('Resume', closeOverlay),
      button('Save', () => openOverlay('save')),
      button('Load', () => openOverlay('load')),
      button('Settings', () => openOverlay('settings')),
      button('Save and quit', () => emit(SaveGame({ slot: AUTOSAVE }))),
    ]),
});

/** If the game could not be saved, the list of slots says why. */
export const quitOnceSaved = updater('quitOnceSaved', {
  uses: { ended: SaveEnded },
  run({ ended }, { switchScene, openOverlay }) {
    for (const { action, slot, error } of ended) {
      if (action !== 'save' || slot !== AUTOSAVE) continue;
      if (error) openOverlay('save');
      else switchScene('title', { transition: fade(0.3) });
    }
  },
});

export const fallenMenu = menu('fallen', {
  theme: MENU_THEME,
  dim: true,
  uses: { progress: write(Progress) },
  build({ progress }, { switchScene, openOverlay }) {
    const wake = (): void => {
      Object.assign(progress, { health: FULL_HEALTH, gold: 0 });
      switchScene('village', { transition: fade(0.6) });
    };
    return page(`${progress.name} has fallen`, [
      label('Isolde can mend that, for all your gold.', { align: 'center' }),
      button('Wake in the village', wake),
      button('Load', () => openOverlay('load')),
      button('Quit', () => switchScene('title', { transition: fade(0.6) })),
    ]);
  },
});
