import { Transform, defineGame } from 'stagecue';
import { STEP, Walker, finish, walkBy } from './rules.ts';

export const options: Parameters<typeof defineGame>[0] = {
  players: 2,
  input: { step: ['KeyD'], finish: ['KeyF'] },
  updaters: [walkBy(STEP), finish],
  scenes: { yard: { setup: ({ spawn }) => [0, 1].forEach((player) => spawn(Walker({ player }), Transform())) } },
  start: 'yard',
};

export default defineGame(options);
