import { Body, TileMap, Transform, defineGame, touchControls } from 'stagecue';
import { map } from './assets';
import { level } from './level';
import { paused, title, won } from './menus';
import { Coin, Hero, Score } from './state';

export default defineGame({
  view: { width: 320, height: 180, background: 0x8ed2f5, pixelArt: true },
  input: {
    run: {
      negative: ['ArrowLeft', 'KeyA', 'PadLeft'],
      positive: ['ArrowRight', 'KeyD', 'PadRight'],
      bindings: ['PadLeftX'],
    },
    jump: ['Space', 'ArrowUp', 'KeyW', 'PadA'],
    pause: ['Escape', 'PadStart'],
  },
  features: [
    touchControls(
      [
        { button: 'run.negative', name: 'left', label: '←', anchor: 'bottom-left' },
        { button: 'run.positive', name: 'right', label: '→', anchor: 'bottom-left' },
        { button: 'jump', label: 'Jump', size: 80 },
        { button: 'pause', label: 'II', anchor: 'top-right', size: 44 },
      ],
      { scenes: ['level'] },
    ),
  ],
  scenes: {
    title: {
      assets: [map],
      updaters: [title],
      setup({ spawn, preloadScene }) {
        spawn(Transform({ y: -44 }), TileMap({ map: map.id }));
        preloadScene('level');
      },
    },
    level,
    // These two open as overlays, under which the level stands still.
    paused: { updaters: [paused] },
    won: { updaters: [won] },
  },
  start: 'title',
  // `npm run explore` and a test play the game by themselves, and check these. Players never run them.
  explore: {
    invariants: {
      'every coin is in the level or counted': ({ scene, read }) =>
        scene !== 'level' || read(Coin).length + read(Score).coins === read(Score).total,
    },
    reachable: {
      'three coins': ({ read }) => read(Score).coins >= 3,
      'the flag': ({ overlays }) => overlays.includes('won'),
    },
    // The column in which the hero stands. A hero in the air may be falling into a pit, which is no progress.
    progress({ read }) {
      const [hero] = read(Hero);
      return hero && read(Body, hero.entity)?.onFloor ? Math.floor(read(Transform, hero.entity)!.x / 16) : 0;
    },
  },
});
