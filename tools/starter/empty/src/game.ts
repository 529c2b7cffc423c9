import { Shape, Transform, Velocity, component, defineGame, f32, touchControls, updater, write } from 'stagecue';

const Player = component('Player', { speed: f32(240) });

const steer = updater('steer', {
  each: { player: Player, velocity: write(Velocity) },
  run({ player, velocity }, { entities, input }) {
    const { x, y } = input.vector('move');
    for (const e of entities) {
      velocity.x[e] = x * player.speed[e];
      velocity.y[e] = y * player.speed[e];
    }
  },
});

export default defineGame({
  view: { width: 800, height: 600, background: 0x141a2e },
  input: {
    move: {
      left: ['KeyA', 'ArrowLeft'],
      right: ['KeyD', 'ArrowRight'],
      up: ['KeyW', 'ArrowUp'],
      down: ['KeyS', 'ArrowDown'],
      bindings: ['PadLeftStick'],
    },
  },
  features: [touchControls([{ stick: 'move' }])],
  updaters: [steer],
  scenes: {
    level: {
      setup({ spawn }) {
        spawn(Player(), Transform({ x: 400, y: 300 }), Velocity(), Shape({ width: 32, height: 32, color: 0x4cc9f0 }));
      },
    },
  },
  start: 'level',
});
