import { defineGame } from 'stagecue';
import { CONTROLS, TOUCH_CONTROLS } from './controls.ts';
import { EXPECTATIONS } from './expectations.ts';
import { defeat, levelUp, paused, victory } from './menus.ts';
import { night, title } from './scenes.ts';
import { VIEW } from './theme.ts';

export default defineGame({
  view: VIEW,
  input: CONTROLS,
  pointer: true,
  features: [TOUCH_CONTROLS],
  // The last four open as overlays, under which the night stands still.
  scenes: { title, night, levelUp, paused, victory, defeat },
  start: 'title',
  explore: EXPECTATIONS,
});
