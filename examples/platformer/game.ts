import { defineGame, saves, touchControls } from 'stagecue';
import { meadow, night, ridge } from './assets.ts';
import { EXPECTATIONS } from './expectations.ts';
import { level } from './level.ts';
import { ending, loading, paused, title } from './screens.ts';
import { VIEW } from './state.ts';
import { choose } from './updaters/choose.ts';
import { count } from './updaters/count.ts';
import { patrol } from './updaters/patrol.ts';
import { showProgress } from './updaters/show-progress.ts';
import { steer } from './updaters/steer.ts';
import { touch } from './updaters/touch.ts';

export default defineGame({
  view: VIEW,
  input: {
    run: {
      negative: ['ArrowLeft', 'KeyA', 'PadLeft'],
      positive: ['ArrowRight', 'KeyD', 'PadRight'],
      bindings: ['PadLeftX'],
    },
    jump: ['Space', 'ArrowUp', 'KeyW', 'PadA'],
    confirm: ['Space', 'Enter', 'PadA', 'PadStart', 'MouseLeft'],
    pause: ['Escape', 'KeyP', 'PadStart'],
    quit: ['KeyQ', 'PadBack'],
  },
  features: [
    saves(),
    touchControls(
      [
        { button: 'run.negative', name: 'left', label: '←', anchor: 'bottom-left', size: 72 },
        { button: 'run.positive', name: 'right', label: '→', anchor: 'bottom-left', size: 72 },
        { button: 'jump', label: 'Jump', size: 80 },
        { button: 'pause', label: 'II', anchor: 'top-right', size: 44, scenes: ['meadow', 'ridge', 'paused'] },
        { button: 'quit', label: 'Quit', scenes: ['paused'] },
      ],
      { scenes: ['meadow', 'ridge'] },
    ),
  ],
  updaters: [choose, showProgress, steer, patrol, touch, count],
  scenes: {
    title,
    loading,
    meadow: level(meadow, 'CLOVER MEADOW', 'ridge'),
    ridge: level(ridge, 'MOONLIT RIDGE', 'ending', night),
    paused,
    ending,
  },
  start: 'title',
  explore: EXPECTATIONS,
});
