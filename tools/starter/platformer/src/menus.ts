import { button, icon, label, menu, panel, row, theme } from 'stagecue/ui';
import { things } from './assets';
import { Score } from './state';

const small = theme({ size: 9, colors: { accent: 0xffd166 } });
const HEADING = { size: 18, bold: true, align: 'center' } as const;

export const title = menu('title', {
  theme: small,
  build: (_, { switchScene }, { touch }) =>
    panel(
      [
        label('Robot Run', HEADING),
        !touch && label('Arrows run, Space jumps, Esc pauses', { size: 7, align: 'center' }),
        button('Play', () => switchScene('level')),
      ],
      { anchor: 'top', y: 12 },
    ),
});

export const hud = menu('hud', {
  theme: small,
  focus: false,
  uses: { score: Score },
  build: ({ score }) =>
    row([icon(things, { frame: 16 }), label(`${score.coins} / ${score.total}`, { bold: true })], {
      anchor: 'top-left',
      align: 'center',
    }),
});

export const paused = menu('paused', {
  theme: small,
  dim: true,
  build: (_, { closeOverlay, switchScene }) =>
    panel([label('Paused', HEADING), button('Resume', closeOverlay), button('Quit', () => switchScene('title'))]),
  back: (_, { closeOverlay }) => closeOverlay(),
});

export const won = menu('won', {
  theme: small,
  dim: true,
  uses: { score: Score },
  build: ({ score }, { switchScene }) =>
    panel([
      label('You made it!', HEADING),
      label(`Coins: ${score.coins} of ${score.total}`, { align: 'center' }),
      button('Play again', () => switchScene('level')),
    ]),
});
