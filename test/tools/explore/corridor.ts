import { defineGame, store, updater, write } from 'stagecue';

const Walk = store('CorridorWalk', { steps: 0 });

const walk = updater('walk', {
  uses: { walked: write(Walk) },
  run({ walked }, { input }) {
    if (input.pressed('step')) walked.steps = Math.min(3, walked.steps + 1);
  },
});

/** It has no bug, but that one of its goals cannot be reached. */
export default defineGame({
  input: { step: ['Space'] },
  updaters: [walk],
  scenes: { corridor: {} },
  start: 'corridor',
  explore: {
    reachable: { 'the door': ({ read }) => read(Walk).steps === 3, 'the moon': ({ read }) => read(Walk).steps > 3 },
  },
});
