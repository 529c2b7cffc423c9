import { assign } from 'xstate';
import { setup } from './setup.ts';
import type { Stage } from './stages.ts';

export interface FrameContext {
  /** The barrier: the actors that have been cued in this stage and have not answered. */
  readonly waitingFor: readonly string[];
}

/** An event of `frameMachine`. */
export type FrameEvent =
  | { readonly type: 'advance' }
  | { readonly type: 'cued'; readonly actors: readonly string[] }
  | { readonly type: 'answered'; readonly actors: readonly string[] }
  | { readonly type: 'abort' };

const frame = setup({
  types: { context: {} as FrameContext, events: {} as FrameEvent },
  guards: {
    barrierIsOpen: ({ context }) => context.waitingFor.length === 0,
  },
  actions: {
    /** Provided by the conductor: does the stage's work, or cues the actors that do. */
    runStage: (_, _params: { stage: Stage }) => undefined,
    /** Provided by the conductor: returns the world to the last swap. */
    rollBack: () => undefined,
    waitForActors: assign({ waitingFor: ({ event }) => (event.type === 'cued' ? event.actors : []) }),
    countAnswers: assign({
      waitingFor: ({ context, event }) =>
        context.waitingFor.filter((actor) => event.type !== 'answered' || !event.actors.includes(actor)),
    }),
    stopWaiting: assign({ waitingFor: [] }),
  },
});

type StageState = Parameters<typeof frame.createStateConfig>[0];

function stage(name: Stage, next: Stage | 'idle'): StageState {
  return {
    entry: { type: 'runStage', params: { stage: name } },
    on: {
      cued: { guard: 'barrierIsOpen', actions: 'waitForActors' },
      answered: { actions: 'countAnswers' },
      advance: { guard: 'barrierIsOpen', target: next },
      abort: { target: 'idle', actions: ['stopWaiting', 'rollBack'] },
    },
  };
}

/** Takes the actors through the six stages of a tick. No stage is left while its barrier waits for an answer. */
export const frameMachine = frame.createMachine({
  id: 'frame',
  context: { waitingFor: [] },
  initial: 'idle',
  states: {
    idle: { description: 'Between ticks: the future equals the past.', on: { advance: 'input' } },
    input: {
      description: 'The input actor turns raw events into the frame of actions for this tick.',
      ...stage('input', 'update'),
    },
    update: {
      description: 'Updaters run, then motion, then their queued changes.',
      ...stage('update', 'physicsInsert'),
    },
    physicsInsert: { description: 'The broadphase indexes every collider.', ...stage('physicsInsert', 'physicsPairs') },
    physicsPairs: {
      description: 'The broadphase finds overlaps, which become contacts.',
      ...stage('physicsPairs', 'late'),
    },
    late: { description: 'Late updaters run, then their queued changes.', ...stage('late', 'swap') },
    swap: {
      description: 'The draw list leaves for the renderer, and the future becomes the past.',
      ...stage('swap', 'idle'),
    },
  },
});
