import { defineGame, saves } from 'stagecue';
import { lights } from 'stagecue/lights';
import { CONTROLS, TOUCH_CONTROLS } from './controls.ts';
import { EXPECTATIONS } from './expectations.ts';
import { mine } from './scene.ts';
import { VIEW } from './state.ts';
import { bite, chase } from './updaters/bats.ts';
import { build } from './updaters/build.ts';
import { dig, showBeam } from './updaters/dig.ts';
import { guide } from './updaters/guide.ts';
import { showHud } from './updaters/hud.ts';
import { move } from './updaters/move.ts';
import { readControls } from './updaters/read-controls.ts';
import { scenery } from './updaters/scenery.ts';
import { collect, direct } from './updaters/trip.ts';

export const OPTIONS = {
  view: VIEW,
  input: CONTROLS,
  pointer: true,
  features: [lights, TOUCH_CONTROLS, saves()],
  updaters: [readControls, move, dig, build, chase, bite, collect, direct, showBeam, guide, scenery, showHud],
};

export default defineGame({ ...OPTIONS, scenes: { mine }, start: 'mine', explore: EXPECTATIONS });
