import { defineGame, touchControls } from 'stagecue';
import { EXPECTATIONS } from './expectations.ts';
import { Flow } from './flow.ts';
import { fight, title } from './scenes.ts';
import { VIEW } from './theme.ts';
import { fade } from './updaters/fade.ts';
import { flock } from './updaters/flock.ts';
import { follow } from './updaters/follow.ts';
import { pilot } from './updaters/pilot.ts';
import { referee } from './updaters/referee.ts';
import { strike } from './updaters/strike.ts';
import { touch } from './updaters/touch.ts';
import { waves } from './updaters/waves.ts';

export default defineGame({
  view: VIEW,
  input: {
    up: ['KeyW'],
    left: ['KeyA'],
    down: ['KeyS'],
    right: ['KeyD'],
    fireUp: ['ArrowUp'],
    fireLeft: ['ArrowLeft'],
    fireDown: ['ArrowDown'],
    fireRight: ['ArrowRight'],
    fireNearest: ['Space'],
    start: ['Space', 'Enter', 'MouseLeft'],
  },
  features: [
    touchControls(
      [
        { name: 'move', stick: { left: 'left', right: 'right', up: 'up', down: 'down' } },
        {
          name: 'fire',
          stick: { left: 'fireLeft', right: 'fireRight', up: 'fireUp', down: 'fireDown' },
          anchor: 'bottom-right',
          label: 'Fire',
        },
      ],
      { scenes: ['fight'] },
    ),
  ],
  // Two that share what either writes run in this order. All others in a stage run at once.
  updaters: [referee, waves, fade, pilot, flock, strike, touch, follow, Flow.updater],
  scenes: { title, fight },
  start: 'title',
  explore: EXPECTATIONS,
});
