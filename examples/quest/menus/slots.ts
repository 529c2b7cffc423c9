import { LoadGame, SaveGame, Saves, Volume, saves } from 'stagecue';
import { button, label, menu } from 'stagecue/ui';
import { COLOR } from '../looks.ts';
import { Progress, clock } from '../progress.ts';
import { OVERLAY, backButton, page } from './parts.ts';

export const AUTOSAVE = 'Auto';
const SLOTS = ['Slot 1', 'Slot 2', 'Slot 3'];

export const savedGames = saves({
  persist: [Volume, 'bindings'],
  summary: ({ read, scene }) => ({ name: read(Progress).name, place: scene, played: clock(read(Progress).ticks) }),
  autosave: {
    slot: AUTOSAVE,
    scenes: ['village', 'barrow'],
    when: ({ read }) => read(Progress).health > 0,
    everySeconds: 30,
  },
  closeOnLoad: ['pause'],
});

const slotsMenu = (action: 'Save' | 'Load', names: string[]): ReturnType<typeof menu> =>
  menu(action.toLowerCase(), {
    ...OVERLAY,
    uses: { saves: Saves },
    build({ saves: { slots, error } }, context) {
      const rows = names.flatMap((name) => {
        const slot = slots.find((saved) => saved.name === name);
        const press = (): void => context.emit((action === 'Save' ? SaveGame : LoadGame)({ slot: name }));
        const detail = !slot ? 'empty' : slot.state === 'ok' ? slot.localTime : slot.state;
        return [
          button(name, press, { detail, disabled: action === 'Load' && slot?.state !== 'ok' }),
          slot?.state === 'ok' &&
            label(`${slot.summary.name}, ${slot.summary.place}, ${slot.summary.played}`, {
              color: COLOR.muted,
              align: 'right',
            }),
        ];
      });
      return page(action, [...rows, !!error && label(error.message, { color: COLOR.red }), backButton(context)]);
    },
  });

export const saveMenu = slotsMenu('Save', SLOTS);
export const loadMenu = slotsMenu('Load', [AUTOSAVE, ...SLOTS]);
