import { defineGame, touchControls } from 'stagecue';
import { spawnRink } from './rink';
import { Score, VIEW } from './state';
import { referee, seat, showScore, steer } from './updaters';

export default defineGame({
  view: VIEW,
  players: 2,
  input: {
    // Online, all of these steer the machine's own player. Offline, as in a test, the arrows are the second player's.
    move: {
      left: ['KeyA', { control: 'ArrowLeft', player: 1 }],
      right: ['KeyD', { control: 'ArrowRight', player: 1 }],
      up: ['KeyW', { control: 'ArrowUp', player: 1 }],
      down: ['KeyS', { control: 'ArrowDown', player: 1 }],
      bindings: ['PadLeftStick'],
    },
  },
  features: [touchControls([{ stick: 'move' }])],
  updaters: [seat, steer, referee, showScore],
  scenes: { rink: { setup: spawnRink } },
  start: 'rink',
  // `npm run explore` plays both sides by itself, and checks this. Players never run it.
  explore: { reachable: { 'a goal': ({ read }) => read(Score).goals.some((goals) => goals > 0) } },
});
