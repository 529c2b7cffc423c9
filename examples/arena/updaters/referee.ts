import { all, updater, write } from 'stagecue';
import { Flow } from '../flow.ts';
import { overScreen } from '../screens.ts';
import { COMBO_WINDOW, Hurt, Killed, Round, Score, Ship } from '../state.ts';

const KILLS_A_STEP = 8;
const MAX_MULTIPLIER = 9;

export const referee = updater('referee', {
  uses: {
    ships: all(Ship),
    fights: Flow.emitted,
    kills: Killed,
    hurts: Hurt,
    score: write(Score),
    round: write(Round),
  },
  run({ ships, fights, kills, hurts, score, round }, { dt, input, emit, spawn, despawn, switchScene }) {
    if (input.pressed('start')) emit(Flow.send({ type: 'start' }));
    if (fights.length > 0) switchScene('fight');
    const [ship] = ships;
    if (ship === undefined) return;

    score.comboLeft = Math.max(0, score.comboLeft - dt);
    for (const { worth } of kills) {
      score.points += worth * score.multiplier;
      score.combo++;
      score.comboLeft = COMBO_WINDOW;
    }
    if (score.comboLeft === 0 || hurts.length > 0) score.combo = 0;
    score.multiplier = Math.min(MAX_MULTIPLIER, 1 + Math.floor(score.combo / KILLS_A_STEP));
    score.best = Math.max(score.best, score.points);

    if (round.shields > 0) return;
    despawn(ship);
    emit(Flow.send({ type: 'died' }));
    for (const parts of overScreen(score.points, score.best)) spawn(...parts);
  },
});
