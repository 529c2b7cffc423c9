import { fade } from 'stagecue';
import { button, dialogue, label, menu, row, type Widget } from 'stagecue/ui';
import { COLOR, MENU_THEME } from '../looks.ts';
import { Progress, clock, type JourneySoFar } from '../progress.ts';
import { Scores } from '../state.ts';
import { OVERLAY, backButton, page } from './parts.ts';

const KEPT = 8;

function pointsOf({ gold, deeds, ticks }: JourneySoFar): Record<string, number> {
  return { Bell: 1000, Gold: 5 * gold, Deeds: 100 * deeds.length, Speed: Math.max(0, 1200 - Math.floor(ticks / 60)) };
}

const totalOf = (progress: JourneySoFar): number =>
  Object.values(pointsOf(progress)).reduce((sum, points) => sum + points);

export function recordScore(scores: typeof Scores.initial, progress: JourneySoFar): void {
  const entry = { name: progress.name, points: totalOf(progress), ticks: progress.ticks };
  scores.best = [...scores.best, entry].sort((a, b) => b.points - a.points).slice(0, KEPT);
}

const line = (left: string, right: string | number, color: number = COLOR.text): Widget =>
  row([label(left, { color, grow: 1 }), label(String(right), { color })]);

export const endingMenu = menu('ending', {
  theme: MENU_THEME,
  uses: { progress: Progress },
  build: ({ progress }, { openOverlay }) =>
    dialogue({
      text: `The bell rings again. The dead sleep, and so does ${progress.name}. From now on, it rings at seven.`,
      onDone: () => openOverlay('result'),
    }),
});

export const resultMenu = menu('result', {
  theme: MENU_THEME,
  uses: { progress: Progress },
  build: ({ progress }, { openOverlay, switchScene }) =>
    page(`${progress.name}, bell-ringer`, [
      ...Object.entries(pointsOf(progress)).map(([name, points]) => line(name, points, COLOR.muted)),
      line('Score', totalOf(progress), COLOR.gold),
      button('High scores', () => openOverlay('scores')),
      button('The end', () => switchScene('title', { transition: fade(0.6) })),
    ]),
});

export const scoresMenu = menu('scores', {
  ...OVERLAY,
  uses: { scores: Scores },
  build: ({ scores: { best } }, context) =>
    page('High scores', [
      best.length === 0 && label('Nobody has rung the bell yet.', { color: COLOR.muted, align: 'center' }),
      ...best.map(({ name, points, ticks }, n) => line(`${n + 1}. ${name}`, `${clock(ticks)}    ${points}`)),
      backButton(context),
    ]),
});
