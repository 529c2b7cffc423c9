import { Text, updater, write } from 'stagecue';
import { CoinCount, Tally } from '../state.ts';

export const count = updater('count', {
  stage: 'late',
  each: { label: CoinCount, text: write(Text) },
  uses: { tally: write(Tally) },
  run({ text, tally }, { entities }) {
    tally.ticks++;
    for (const e of entities) text.value[e] = `${tally.coins}/${tally.coinsInAll}`;
  },
});
