import { all } from 'stagecue';
import { bar, button, column, icon, label, menu, row } from 'stagecue/ui';
import { sprites } from '../assets.ts';
import { BREEDS } from '../breeds.ts';
import { COLOR, MENU_THEME } from '../looks.ts';
import { FULL_HEALTH, Progress, goalOf } from '../progress.ts';
import { Monster } from '../state.ts';
import { King } from '../updaters/king.ts';

export const hud = menu('hud', {
  theme: MENU_THEME,
  focus: false,
  uses: { progress: Progress, monster: Monster, king: King, kings: all(King) },
  build({ progress, monster, king, kings }, { openOverlay }) {
    const boss = [...kings].find((e) => !King.isIn(king, e, 'asleep'));
    const purse = row([
      icon(sprites, { frame: 'heart' }),
      bar(progress.health, FULL_HEALTH, { color: COLOR.red, width: 60, height: 8 }),
      icon(sprites, { frame: 'coin' }),
      label(String(progress.gold), { color: COLOR.gold }),
    ]);
    const goal =
      boss === undefined
        ? label(goalOf(progress))
        : bar(monster.health[boss], BREEDS.king.health, {
            label: 'The Barrow King',
            color: 0x9868c8,
            width: 120,
            height: 13,
          });
    return [
      column([purse, goal], { anchor: 'top-left' }),
      row([button('Bag', () => openOverlay('bag')), button('Menu', () => openOverlay('pause'))], {
        anchor: 'top-right',
      }),
    ];
  },
});
