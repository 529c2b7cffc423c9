import {
  Camera,
  ChildOf,
  InputContexts,
  OnScreen,
  ScreenAnchor,
  Shape,
  TouchVisibility,
  Transform,
  ViewArea,
  component,
  defineGame,
  event,
  store,
  touchControls,
  updater,
  write,
  type Scene,
} from 'stagecue';
import type { GameOptions } from '../../src/core/game/game.ts';

export const Corner = component('Corner', {});
export const Badge = component('Badge', {});
export const Seen = store('Seen', { widthInSetup: 0, width: 0, x: 0, y: 0, jumps: 0, pointers: 0 });
export const Change = event<{ hidden?: boolean | string[]; contexts?: string[]; scene?: string }>('Change');

const play = updater('play', {
  uses: { area: ViewArea, seen: write(Seen) },
  run({ area, seen }, { input, openOverlay }) {
    seen.width = area.width;
    seen.x += input.vector('walk').x;
    seen.y += input.vector('walk').y;
    seen.jumps += input.presses('jump');
    seen.pointers += input.pointers.length;
    if (input.pressed('pause')) openOverlay('paused');
  },
});

const resume = updater('resume', {
  run: (_, { input, closeOverlay }) => void (input.pressed('back') && closeOverlay()),
});

const change = updater('change', {
  uses: { changes: Change, touch: write(TouchVisibility), contexts: write(InputContexts) },
  run({ changes, touch, contexts }, { switchScene }) {
    for (const { hidden, contexts: active, scene } of changes) {
      if (hidden !== undefined) touch.hidden = typeof hidden === 'boolean' ? hidden : [...hidden];
      if (active) contexts.active = [...active];
      if (scene) switchScene(scene);
    }
  },
});

/** Entities 0 to 2 are a camera held at the top left of its bounds, a red square in the corner, and its child. */
const level: Scene = {
  updaters: [play],
  setup({ spawn, read, edit }) {
    edit(Seen).widthInSetup = read(ViewArea).width;
    spawn(Transform(), Camera({ boundsWidth: 5000, boundsHeight: 5000 }));
    const anchor = ScreenAnchor({ x: 1, y: 1, offsetX: -10, offsetY: -10 });
    const parent = spawn(Transform(), OnScreen(), anchor, Corner(), Shape({ width: 20, height: 20, color: 0xff0000 }));
    spawn(Transform(), OnScreen(), ChildOf({ parent, x: -30 }), Badge());
    spawn(Transform({ x: 60, y: 60 }), Shape({ width: 40, height: 40, color: 0x00ff00 }));
  },
};

export const OPTIONS = {
  view: { width: 400, height: 300, background: 0x0000ff },
  players: 2,
  pointer: true,
  input: {
    walk: { left: ['KeyA'], right: ['KeyD'], up: ['KeyW'], down: ['KeyS'] },
    jump: ['Space'],
    fire: [],
    pause: [],
    back: [],
    talk: { context: 'near' },
  },
  features: [
    touchControls([
      { stick: 'walk' },
      { button: 'jump', label: '<b>Up</b>' },
      { button: 'fire', style: { 'border-radius': '3px' } },
      { button: 'jump', player: 1, anchor: 'top-left' },
      { button: 'pause', anchor: 'top-right', size: 44, scenes: ['level'] },
      { button: 'back', anchor: 'top', scenes: ['paused'] },
      { button: 'talk', anchor: 'bottom', y: 20 },
    ]),
  ],
  always: [change],
  scenes: { level, other: { updaters: [play] }, paused: { updaters: [resume] } },
  start: 'level',
} satisfies GameOptions;

export default defineGame(OPTIONS);
