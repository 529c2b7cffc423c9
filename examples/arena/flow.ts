import { statechart } from 'stagecue/machines';
import { emit, setup } from 'xstate';

const flowMachine = setup({
  types: { events: {} as { type: 'start' } | { type: 'died' }, emitted: {} as { type: 'fightBegan' } },
}).createMachine({
  id: 'flow',
  initial: 'title',
  states: {
    title: { description: 'A flock circles behind the logo.', on: { start: 'fight' } },
    fight: {
      description: 'Waves come until the last shield is gone.',
      entry: emit({ type: 'fightBegan' }),
      on: { died: 'over' },
    },
    over: {
      description: 'The result is shown.',
      initial: 'locked',
      states: {
        locked: { description: 'A last wild shot must not skip the result.', after: { 45: 'ready' } },
        ready: { description: 'The start key is heard again.', on: { start: '#flow.fight' } },
      },
    },
  },
});

/** It runs late, so that it hears in the same tick what the referee sends. */
export const Flow = statechart('Flow', flowMachine, { per: 'store', stage: 'late' });
