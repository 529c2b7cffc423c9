import { event, store, updater, write } from 'stagecue';

const Tally = store('Tally', { sum: 0 });
const Clicked = event('Clicked');
const Clicks = store('Clicks', { count: 0 });

export const count = updater('count', {
  uses: { tally: write(Tally), clicks: write(Clicks), clicked: Clicked },
  run({ tally, clicks, clicked }) {
    tally.sum += 1;
    clicks.count += clicked.length;
  },
});
