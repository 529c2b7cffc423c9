import { past, updater } from 'stagecue';
import { Flow } from '../flow.ts';
import { Round, Score, Wave } from '../state.ts';

function show(id: string, words: string): void {
  // eslint-disable-next-line stagecue/browser-floor -- the updater runs on the page's thread, and tests for it
  const element = document.getElementById(id);
  if (element && element.textContent !== words) element.textContent = words;
}

/** Mirrors the game into the page, since a screen reader cannot read a canvas. */
export const announce = updater('announce', {
  thread: 'main',
  uses: { flow: past(Flow), score: past(Score), round: past(Round), wave: past(Wave) },
  run({ flow, score, round, wave }) {
    if (typeof document === 'undefined') return;
    const news = {
      title: 'Press Space to start.',
      fight: `Wave ${wave.number}. Shields: ${round.shields}.`,
      over: `Game over with ${score.points} points. Press Space to play again.`,
    };
    show('score', String(score.points));
    show('news', Flow.isIn(flow, 'title') ? news.title : Flow.isIn(flow, 'fight') ? news.fight : news.over);
  },
});
