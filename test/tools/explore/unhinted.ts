import { defineGame, store, updater, write } from 'stagecue';

const Tally = store('UnhintedTally', { mean: 0 });

const divide = updater('divide', { uses: { tally: write(Tally) }, run: ({ tally }) => void (tally.mean = 0 / 0) });

/** It has a NaN, and no `explore`. */
export default defineGame({ updaters: [divide], scenes: { s: {} }, start: 's' });
