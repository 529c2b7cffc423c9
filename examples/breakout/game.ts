// game.ts
import { defineGame } from 'stagecue';
import { fall, rebound, serve } from './ball.ts';
import { smash, spawnBricks } from './bricks.ts';
import { spawnWalls, view } from './court.ts';
import { spawnPaddle, steer } from './paddle.ts';
import { ending, referee, showScore, startRound } from './rules.ts';

export default defineGame({
  view,
  input: {
    steer: { negative: ['ArrowLeft', 'KeyA'], positive: ['ArrowRight', 'KeyD'] },
    serve: ['Space', 'MouseLeft'],
  },
  pointer: true,
  updaters: [steer, serve, rebound, fall, smash, referee, showScore],
  scenes: {
    level: {
      setup(scene) {
        spawnWalls(scene);
        spawnPaddle(scene);
        spawnBricks(scene);
        startRound(scene);
      },
    },
    won: ending('You win!', 0x6ee7a0),
    lost: ending('Game over', 0xff5d73),
  },
  start: 'level',
});
