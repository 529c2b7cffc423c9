import { Transform, component, defineGame, event, store, updater, write, Timer } from 'stagecue';

export const Bought = event<{ item: string; tick: number }>('Bought');
export const Paid = event<number>('Paid');
export const Opened = event('Opened');
export const Rang = event('Rang');
export const Gift = event<number>('Gift');
export const Purse = store('Purse', { coins: 100, items: [] as { name: string }[], owner: { name: 'Ada' } });
export const Untouched = store('Untouched', { value: 7 });
const Till = component('Till');

/** Nobody in the game reads `Bought`, `Paid`, `Opened` or `Rang`. */
const buy = updater('buy', {
  uses: { purse: write(Purse), gifts: Gift },
  run({ purse, gifts }, { input, emit, tick, switchScene }) {
    for (const coins of gifts) purse.coins += coins;
    // An equal value is no change.
    purse.owner = { name: 'Ada' };
    if (input.pressed('leave')) switchScene('shop');
    if (!input.pressed('buy')) return;
    for (const item of ['bread', 'milk']) {
      purse.items.push({ name: item });
      purse.coins -= 3;
      emit(Bought({ item, tick }));
      emit(Paid(3));
    }
  },
});

const tidy = updater('tidy', { stage: 'late', run: () => undefined });

/** What the page's updater has seen, as `tick` or `tick again`. A game that Node loads from its file shares it. */
export const runs: string[] = ((globalThis as { shopRuns?: string[] }).shopRuns ??= []);

const show = updater('show', {
  thread: 'main',
  uses: { purse: Purse },
  run: (_, { tick, rerun }) => void runs.push(rerun ? `${tick} again` : `${tick}`),
});

export default defineGame({
  input: { buy: ['KeyB'], leave: ['KeyL'] },
  updaters: [buy, show, tidy],
  scenes: {
    shop: {
      setup({ spawn, emit }) {
        spawn(Till(), Transform(), Timer({ seconds: 0.1, event: Rang() }));
        emit(Opened());
      },
    },
  },
  start: 'shop',
});
