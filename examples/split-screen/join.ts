import { updater, write } from 'stagecue';
import { Round, SEATS } from './state.ts';

export const join = updater('join', {
  on: { pressed: 'dash' },
  uses: { round: write(Round) },
  run({ round }, { input, switchScene }) {
    const joining = [...SEATS.keys()].filter((n) => !round.players.includes(n) && input.player(n).pressed('dash'));
    if (joining.length === 0) return;
    round.players.push(...joining);
    // The round starts over, so that a newcomer has the same time as the rest.
    switchScene('field');
  },
});
