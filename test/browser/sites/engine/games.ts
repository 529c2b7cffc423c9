import { defineGame, image, updater } from 'stagecue';
import dots from '../../../games/dots.ts';
import errand from '../../../games/errand.ts';
import standIns from '../../../games/stand-ins.ts';
import churn from '../../../games/churn.ts';
import coin from '../../../games/coin.ts';
import splitting from '../../../games/splitting.ts';
import stamped from '../../../games/stamped.ts';
import trouble from '../../../games/trouble.ts';

const title = updater('title', { thread: 'main', run: (_, { tick }) => void (document.title = `tick ${tick}`) });

const point = updater('point', {
  thread: 'main',
  run: (_, { input }) => void (document.title = JSON.stringify(input.pointer ?? null)),
});
import shop from '../../../games/shop.ts';

export const games = {
  shop,
  dots,
  errand,
  standIns,
  churn,
  coin,
  trouble,
  splitting,
  stamped,
  titled: defineGame({ updaters: [title], scenes: { only: {} }, start: 'only' }),
  pointing: defineGame({
    view: { width: 150, height: 100, background: 0x00ff00 },
    pointer: true,
    updaters: [point],
    scenes: { only: {} },
    start: 'only',
  }),
  missingImage: defineGame({ scenes: { only: { assets: [image('ship', 'ship.png')] } }, start: 'only' }),
};

export type GameName = keyof typeof games;
