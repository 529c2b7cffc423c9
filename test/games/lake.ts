// A game with a title, a lake that autosaves, persistent gems, and several ways to leave.
import {
  LoadGame,
  DeleteSave,
  SaveEnded,
  Saves,
  defineGame,
  event,
  fade,
  saves,
  store,
  updater,
  write,
} from 'stagecue';
import type { SaveOutcome, SavesOptions } from 'stagecue';
import { button, menu, panel } from 'stagecue/ui';
import type { GameOptions } from './diary.ts';

export const Bag = store('LakeBag', { items: 0, receipts: 0, ticks: 0, health: 1, countdown: 0 });
export const Gems = store('LakeGems', { spent: 0 }, { persist: true });
export const Told = store('LakeTold', { outcomes: [] as SaveOutcome[] });

export const Buy = event('LakeBuy');
export const Bought = event('LakeBought');
export const Act = event<
  'play' | 'quit' | 'fade' | 'relay' | 'countdown' | 'idle' | 'die' | 'hurt' | 'erase' | 'pause'
>('LakeAct');
const Relayed = event('LakeRelayed');

const trade = updater('trade', {
  uses: { buys: Buy, bought: Bought, bag: write(Bag), gems: write(Gems) },
  run({ buys, bought, bag, gems }, { emit }) {
    bag.ticks++;
    bag.receipts += bought.length;
    bag.items += buys.length;
    gems.spent += buys.length;
    if (buys.length > 0) emit(Bought());
  },
});

const act = updater('act', {
  uses: { acts: Act, relayed: Relayed, ended: SaveEnded, bag: write(Bag), told: write(Told) },
  run({ acts, relayed, ended, bag, told }, { emit, input, switchScene, openOverlay }) {
    told.outcomes.push(...ended);
    const erased = ended.some(({ action }) => action === 'delete');
    if (erased || relayed.length > 0 || input.released('quit') || (bag.countdown > 0 && --bag.countdown === 0))
      switchScene('title');
    for (const what of acts) {
      if (what === 'play') switchScene('lake');
      if (what === 'die' || what === 'hurt') bag.health = 0;
      if (what === 'quit' || what === 'die') switchScene('title');
      if (what === 'fade') switchScene('title', { transition: fade(0.2) });
      if (what === 'relay') emit(Relayed());
      if (what === 'countdown') bag.countdown = 10;
      if (what === 'idle') bag.countdown = 200;
      if (what === 'erase') emit(DeleteSave({ slot: 'auto' }));
      if (what === 'pause') openOverlay('pause');
    }
  },
});

const pause = menu('pause', { build: (_, { switchScene }) => panel([button('Quit', () => switchScene('title'))]) });

export function lake(more: Partial<GameOptions> = {}, options: SavesOptions = {}) {
  return defineGame({
    view: { width: 320, height: 200 },
    input: { quit: ['KeyQ'] },
    always: [act],
    features: [
      saves({
        summary: ({ read }) => ({ items: read(Bag).items }),
        autosave: { scenes: ['lake'], when: ({ read }) => read(Bag).health > 0 },
        ...options,
      }),
    ],
    scenes: {
      start: {
        setup({ read, emit }) {
          if (read(Saves).slots.some(({ name }) => name === 'auto')) emit(LoadGame({ slot: 'auto' }));
        },
      },
      title: { setup: ({ edit }) => void Object.assign(edit(Bag), Bag.initial) },
      lake: { updaters: [trade] },
      pause: { updaters: [pause] },
    },
    start: 'start',
    ...more,
  });
}
