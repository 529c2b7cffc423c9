import { Text, all, math, updater, write } from 'stagecue';
import { COMBO_WINDOW, MAX_SHIELDS, Readout, Round, Score, Ship, Wave, type Topic } from '../state.ts';

const digits = (points: number): string => String(points).padStart(6, '0');

export const hud = updater('hud', {
  stage: 'late',
  each: { readout: Readout, text: write(Text) },
  uses: { score: Score, round: Round, wave: Wave, ships: all(Ship) },
  run({ readout, text, score, round, wave, ships }, { entities }) {
    const fighting = ships.length > 0;
    const lines: Record<Topic, { value: string; alpha?: number }> = {
      score: { value: digits(score.points) },
      best: { value: `BEST ${digits(score.best)}` },
      combo: { value: score.multiplier > 1 ? `COMBO ×${score.multiplier}` : '', alpha: score.comboLeft / COMBO_WINDOW },
      shields: { value: '◆'.repeat(round.shields).padEnd(MAX_SHIELDS, '◇') },
      wave: { value: `WAVE ${wave.number}` },
      banner: { value: fighting ? `WAVE ${wave.number}` : '', alpha: 2 * (1.3 - wave.age) },
    };
    for (const e of entities) {
      const { value, alpha = 1 } = lines[readout.topic[e]];
      text.value[e] = value;
      text.alpha[e] = math.clamp(alpha, 0, 1);
    }
  },
});
