import { assign } from 'xstate';
import { setup } from './setup.ts';

/** How often an actor is replaced for failing at the same work before that is given up. */
const RETRIES = 2;

export interface SupervisionContext {
  /** Failures since it last proved sound. */
  readonly strikes: number;
}

/** An event of `supervisionMachine`. */
export type SupervisionEvent =
  | { readonly type: 'failed'; readonly canSwitchOff?: boolean }
  | { readonly type: 'started' }
  | { readonly type: 'proved' }
  | { readonly type: 'revive' };

const FAILED = [
  { guard: 'hasRetriesLeft', target: 'restarting', reenter: true, actions: 'strike' },
  { guard: 'canSwitchOff', target: 'restarting', reenter: true, actions: ['switchOff', 'forgive'] },
  { target: 'givenUp' },
] as const;

/** Watches over one actor. Whoever runs it provides the actions, and tells it of failures and of success. */
export const supervisionMachine = setup({
  types: { context: {} as SupervisionContext, events: {} as SupervisionEvent },
  guards: {
    hasRetriesLeft: ({ context }) => context.strikes < RETRIES,
    canSwitchOff: ({ event }) => event.type === 'failed' && event.canSwitchOff === true,
  },
  actions: {
    replaceWorker: () => undefined,
    switchOff: () => undefined,
    giveUp: () => undefined,
    strike: assign({ strikes: ({ context }) => context.strikes + 1 }),
    forgive: assign({ strikes: 0 }),
  },
}).createMachine({
  id: 'supervision',
  context: { strikes: 0 },
  initial: 'healthy',
  states: {
    healthy: {
      description: 'The actor has not failed, or has done its work since.',
      entry: 'forgive',
      on: { failed: FAILED },
    },
    restarting: {
      description: 'It threw, died or missed its deadline. Its worker is ended, and a new one starts.',
      entry: 'replaceWorker',
      on: { started: 'onTrial', failed: FAILED },
    },
    onTrial: {
      description: 'The new worker tries the work again.',
      on: { proved: 'healthy', failed: FAILED },
    },
    givenUp: {
      description: 'It failed every time, so the engine has faulted. Going back in time gives it another chance.',
      entry: 'giveUp',
      on: { revive: { target: 'restarting', actions: 'forgive' } },
    },
  },
});
