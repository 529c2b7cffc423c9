import { ChildOf, Timer, Transform, math, updater, write } from 'stagecue';
import { confetti } from './effects.ts';
import { ROUND_SECONDS, Racer, Round, SEATS, SecondPassed } from './state.ts';

export const referee = updater('referee', {
  each: { racer: Racer },
  uses: { seconds: SecondPassed, round: write(Round) },
  run({ racer, seconds, round }, { entities, input, spawn, switchScene }) {
    const everyone = round.players.map((player) => input.player(player));
    switch (round.phase) {
      case 'waiting':
        if (!everyone.some((controls) => math.vec2.length(controls.vector('steer')) > 0)) return;
        round.phase = 'racing';
        spawn(Timer({ seconds: 1, repeat: ROUND_SECONDS - 1, event: SecondPassed(), despawn: true }));
        return;
      case 'racing': {
        round.secondsLeft -= seconds.length;
        if (round.secondsLeft > 0) return;
        round.phase = 'over';
        const most = Math.max(...Array.from(entities, (e) => racer.gems[e]));
        for (const e of entities) {
          if (racer.gems[e] < most) continue;
          round.winners.push(racer.player[e]);
          spawn(Transform(), ChildOf({ parent: e }), confetti(SEATS[racer.player[e]].color));
        }
        return;
      }
      case 'over':
        if (everyone.some((controls) => controls.pressed('restart'))) switchScene('field');
    }
  },
});
