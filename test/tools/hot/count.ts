import { store, updater, write } from 'stagecue';

const Tally = store('Tally', { sum: 0 });

export const count = updater('count', { uses: { tally: write(Tally) }, run: ({ tally }) => void (tally.sum += 1) });
