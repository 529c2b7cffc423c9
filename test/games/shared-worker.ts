// `score` comes before `ai` in the schedule, but waits for `clock`, so in a worker that they share it runs after `ai`.
import { defineGame, store, updater, write } from 'stagecue';

const Clock = store('Clock', { ticks: 0 });
const Score = store('Score', { points: 0 });

const clock = updater('clock', { uses: { clock: write(Clock) }, run: ({ clock }) => void clock.ticks++ });
const score = updater('score', {
  uses: { clock: Clock, score: write(Score) },
  run: ({ score }) => void score.points++,
});
const idle = updater('idle', { run() {} });
const ai = updater('ai', {
  run(_, { input }) {
    if (input.held('exit')) process.exit(3);
    while (input.held('hang'));
  },
});

export default defineGame({
  input: { hang: ['KeyH'], exit: ['KeyX'] },
  updaters: [clock, score, idle, ai],
  scenes: { only: {} },
  start: 'only',
});
