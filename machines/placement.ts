import { and, assign, not, or, stateIn } from 'xstate';
import { setup } from './setup.ts';

/** How many measurements in a row it takes to move out, to split, or to undo a split. */
const PROOF = 2;
/** How many it takes to move back in, and how many must pass before a split is tried again. Each time doubles it. */
const FIRST_PATIENCE = 10;

export interface PlacementContext {
  readonly parallel: boolean;
  /** The measurements in a row that have spoken for another worker, and for another split. */
  readonly forMoving: number;
  readonly forSplitting: number;
  /** How many it takes to move out, to move back in, and to split. */
  readonly toMoveOut: number;
  readonly toMoveIn: number;
  readonly toSplit: number;
}

export type PlacementEvent =
  | {
      readonly type: 'measured';
      /** `heavy` work pays for its own messages, and `light` work is far from it. */
      readonly weight: 'light' | 'middling' | 'heavy';
      /** For a `parallel` updater: whether a split would pay, or if it is split, whether that does. */
      readonly splitPays: boolean;
    }
  /** The workers that were being started are there, or one of them did not start. */
  | { readonly type: 'started' | 'notStarted' }
  | { readonly type: 'faulted' }
  /** A test has asked for a move. */
  | { readonly type: 'forced' };

const weighs =
  (weight: string) =>
  ({ event }: { event: PlacementEvent }): boolean =>
    event.type === 'measured' && event.weight === weight;

const isWhole = stateIn({ ranges: 'whole' });
const hasWorker = or([stateIn({ worker: 'alone' }), stateIn({ worker: 'isolated' })]);

/** Decides where one actor runs under `placement: 'adaptive'`. Whoever runs it starts and ends workers to match. */
export const placementMachine = setup({
  types: { context: {} as PlacementContext, events: {} as PlacementEvent, input: {} as { parallel: boolean } },
  guards: {
    isHeavy: weighs('heavy'),
    isLight: and([weighs('light'), isWhole]),
    staysHeavy: and([weighs('heavy'), ({ context }) => context.forMoving + 1 >= context.toMoveOut]),
    staysLight: and([weighs('light'), isWhole, ({ context }) => context.forMoving + 1 >= context.toMoveIn]),
    splitPays: ({ event }) => event.type === 'measured' && event.splitPays,
    splitWouldPay: and([hasWorker, ({ event }) => event.type === 'measured' && event.splitPays]),
    splitIsDue: and([
      hasWorker,
      ({ context, event }) =>
        event.type === 'measured' && event.splitPays && context.forSplitting + 1 >= context.toSplit,
    ]),
    splitStillFails: ({ context }) => context.forSplitting + 1 >= PROOF,
    canSplit: and([hasWorker, ({ context }) => context.parallel]),
    cannotSplitMore: or([not(isWhole), ({ context }) => !context.parallel]),
  },
  actions: {
    countForMoving: assign({ forMoving: ({ context }) => context.forMoving + 1 }),
    resetMoving: assign({ forMoving: 0 }),
    countForSplitting: assign({ forSplitting: ({ context }) => context.forSplitting + 1 }),
    resetSplitting: assign({ forSplitting: 0 }),
    delayMovingOut: assign({ toMoveOut: ({ context }) => Math.max(FIRST_PATIENCE, 2 * context.toMoveOut) }),
    delayMovingIn: assign({ toMoveIn: ({ context }) => 2 * context.toMoveIn }),
    delaySplitting: assign({ toSplit: ({ context }) => Math.max(FIRST_PATIENCE, 2 * context.toSplit) }),
  },
}).createMachine({
  id: 'placement',
  context: ({ input }) => ({
    parallel: input?.parallel ?? false,
    forMoving: 0,
    forSplitting: 0,
    toMoveOut: PROOF,
    toMoveIn: FIRST_PATIENCE,
    toSplit: PROOF,
  }),
  type: 'parallel',
  states: {
    worker: {
      initial: 'sharing',
      states: {
        sharing: {
          description: 'It runs in the worker of the light actors.',
          entry: 'resetMoving',
          on: {
            measured: [
              { guard: 'staysHeavy', target: 'starting' },
              { guard: 'isHeavy', actions: 'countForMoving' },
              { actions: 'resetMoving' },
            ],
            faulted: 'isolating',
            forced: 'alone',
          },
        },
        starting: {
          description: 'It is heavy. It goes on where it is while its own worker starts.',
          on: { started: 'alone', notStarted: { target: 'sharing', actions: 'delayMovingOut' }, faulted: 'isolating' },
        },
        alone: {
          description: 'Its work pays for a worker of its own.',
          entry: 'resetMoving',
          on: {
            measured: [
              { guard: 'staysLight', target: 'sharing', actions: 'delayMovingIn' },
              { guard: 'isLight', actions: 'countForMoving' },
              { actions: 'resetMoving' },
            ],
            faulted: 'isolated',
            forced: { guard: 'cannotSplitMore', target: 'sharing' },
          },
        },
        isolating: {
          description: 'It has failed. It goes on where it is while its own worker starts.',
          on: { started: 'isolated', notStarted: { target: 'sharing', actions: 'delayMovingOut' } },
        },
        isolated: { description: 'It has failed, so it keeps a worker of its own, where it takes no other with it.' },
      },
    },
    ranges: {
      initial: 'whole',
      states: {
        whole: {
          description: 'One worker runs all of its entities.',
          entry: 'resetSplitting',
          on: {
            measured: [
              { guard: 'splitIsDue', target: 'splitting' },
              { guard: 'splitWouldPay', actions: 'countForSplitting' },
              { actions: 'resetSplitting' },
            ],
            forced: { guard: 'canSplit', target: 'split' },
          },
        },
        splitting: {
          description: 'It is parallel and heavy enough to split. The workers for its other ranges start.',
          on: { started: 'split', notStarted: { target: 'whole', actions: 'delaySplitting' }, forced: 'whole' },
        },
        split: {
          description: 'Each range has a worker, for as long as that is quicker.',
          entry: 'resetSplitting',
          on: {
            measured: [
              { guard: 'splitPays', actions: 'resetSplitting' },
              { guard: 'splitStillFails', target: 'whole', actions: 'delaySplitting' },
              { actions: 'countForSplitting' },
            ],
            forced: 'whole',
          },
        },
      },
    },
  },
});
