import {
  Animation,
  Camera,
  Music,
  OnScreen,
  Shape,
  Sprite,
  Text,
  TileMap,
  Transform,
  Tween,
  ViewArea,
  tween,
  type Part,
  type Scene,
} from 'stagecue';
import { IDLE, den, evening, fox, morning, pixels, sounds } from './assets.ts';
import { CREAM, GOLD, INK, LAYER, ORANGE, caption, curtain, panel } from './looks.ts';
import { LoadingNote, ProgressBar, Tally, VIEW } from './state.ts';
import { choose } from './updaters/choose.ts';
import { BAR_WIDTH, showProgress } from './updaters/show-progress.ts';

function blinking(): Part {
  return Tween({
    play: tween(Text, { to: { alpha: 0.35 }, seconds: 0.6, ease: 'quadIn', yoyo: true, repeat: Infinity }),
  });
}

function porch(spawn: (...parts: Part[]) => unknown, map: typeof morning, foxAt: { x: number; y: number }): void {
  spawn(Transform(), TileMap({ map: map.id }));
  spawn(Transform({ x: 160, y: 134 }), Camera());
  spawn(Transform({ x: 280, y: 176 }), Sprite({ image: den.id }));
  spawn(Transform(foxAt), Sprite({ image: fox.id, anchorY: 1 }), Animation({ name: IDLE }));
}

export const title: Scene = {
  assets: [pixels, morning, fox, den],
  updaters: [choose],
  setup({ spawn, edit, read }) {
    Object.assign(edit(Tally), { coins: 0, coinsInAll: 0, falls: 0, ticks: 0 });
    porch(spawn, morning, { x: 66, y: 176 });
    caption(spawn, 'FOXGLOVE', { y: 54, size: 32, color: ORANGE });
    spawn(...panel(94, 128, 34, 0.75, LAYER.hero));
    caption(spawn, 'A LONG WAY FROM HOME', { y: 87 });
    caption(spawn, `${read(ViewArea).touch ? 'TAP' : 'PRESS SPACE'} TO START`, { y: 101, color: GOLD }, blinking());
  },
};

export const loading: Scene = {
  assets: [pixels],
  updaters: [showProgress],
  setup({ spawn }) {
    const place = { x: VIEW.width / 2, y: 100 };
    caption(spawn, 'LOADING', { y: 84 }, LoadingNote());
    spawn(Transform(place), Shape({ width: BAR_WIDTH + 4, height: 8, outline: 1, color: CREAM }), OnScreen());
    spawn(ProgressBar(), Transform(place), Shape({ height: 4, color: ORANGE }), OnScreen());
  },
};

export const paused: Scene = {
  assets: [pixels],
  updaters: [choose],
  setup({ spawn, read }) {
    const layer = LAYER.menu + 2;
    spawn(...panel(90, VIEW.width, VIEW.height, 0.5, LAYER.menu));
    spawn(Transform({ x: 160, y: 90 }), Shape({ width: 148, height: 96, color: INK, layer: layer - 1 }), OnScreen());
    spawn(
      Transform({ x: 160, y: 90 }),
      Shape({ width: 144, height: 92, outline: 1, color: ORANGE, layer }),
      OnScreen(),
    );
    caption(spawn, 'PAUSED', { y: 62, size: 16, color: ORANGE, layer });
    if (read(ViewArea).touch) return caption(spawn, 'TAP TO RESUME', { y: 102, color: GOLD, layer });
    const choices = { 'ESC / START': 'RESUME', K: 'SAVE', L: 'LOAD', 'Q / BACK': 'QUIT' };
    Object.entries(choices).forEach(([keys, effect], row) => {
      caption(spawn, keys, { x: 164, y: 84 + 12 * row, anchorX: 1, color: GOLD, layer });
      caption(spawn, effect, { x: 174, y: 84 + 12 * row, anchorX: 0, layer });
    });
  },
};

export const ending: Scene = {
  assets: [pixels, evening, fox, den, sounds.theme],
  updaters: [choose],
  setup({ spawn, edit, read }) {
    const { coins, coinsInAll, falls, ticks } = edit(Tally);
    const seconds = Math.floor(ticks / 60);
    const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
    porch(spawn, evening, { x: 226, y: 192 });
    spawn(Music({ sound: sounds.theme.id, volume: 0.5, fade: 0.5 }));
    caption(spawn, 'HOME AT LAST!', { y: 40, size: 24, color: GOLD });
    spawn(...panel(87, 188, 38, 0.75, LAYER.hero));
    caption(spawn, `COINS ${coins}/${coinsInAll}    FALLS ${falls}    TIME ${time}`, { y: 79 });
    caption(spawn, `${read(ViewArea).touch ? 'TAP' : 'PRESS SPACE'} TO PLAY AGAIN`, { y: 95, color: GOLD }, blinking());
    spawn(...curtain(1, 0, 0.8));
  },
};
