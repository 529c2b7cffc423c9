import { defineGame, updater } from 'stagecue';

const spin = updater('spin', {
  run(_, { input, tick }) {
    while (tick >= 20 && input.held('spin'));
  },
});

export default defineGame({ input: { spin: ['Space'] }, updaters: [spin], scenes: { only: {} }, start: 'only' });
