import { assign, fromPromise } from 'xstate';
import { setup } from './setup.ts';

export interface EngineContext {
  /** Why the engine is faulted. */
  readonly error?: unknown;
}

/** An event of `engineMachine`. */
export type EngineEvent =
  | { readonly type: 'resume' }
  | { readonly type: 'pause' }
  | { readonly type: 'stepTicks'; readonly count: number }
  | { readonly type: 'stepStage' }
  | { readonly type: 'settled' }
  | { readonly type: 'fault'; readonly error: unknown }
  | { readonly type: 'recover' }
  | { readonly type: 'stop' };

/** The life of an engine. The conductor provides its actors and actions. */
export const engineMachine = setup({
  types: { context: {} as EngineContext, events: {} as EngineEvent },
  actors: {
    connectActors: fromPromise<void>(() => Promise.resolve()),
    loadFirstScene: fromPromise<void>(() => Promise.resolve()),
    dismissActors: fromPromise<void>(() => Promise.resolve()),
  },
  actions: {
    startClock: () => undefined,
    stopClock: () => undefined,
    runTicks: () => undefined,
    runStage: () => undefined,
    finishTick: () => undefined,
    abortTick: () => undefined,
    reviveActors: () => undefined,
    keepError: assign({ error: ({ event }) => ('error' in event ? event.error : undefined) }),
  },
}).createMachine({
  id: 'engine',
  context: {},
  initial: 'booting',
  on: {
    fault: { target: '.faulted', actions: 'keepError' },
    stop: '.stopping',
  },
  states: {
    booting: {
      description: 'Every worker starts and is connected to the conductor.',
      invoke: {
        id: 'connectActors',
        src: 'connectActors',
        onDone: 'loading',
        onError: { target: 'failedToStart', actions: 'keepError' },
      },
      on: { fault: { target: 'failedToStart', actions: 'keepError' } },
    },
    loading: {
      description: 'The loader fetches the assets, and the first scene is set up.',
      invoke: {
        id: 'loadFirstScene',
        src: 'loadFirstScene',
        onDone: 'paused',
        onError: { target: 'failedToStart', actions: 'keepError' },
      },
      on: { fault: { target: 'failedToStart', actions: 'keepError' } },
    },
    failedToStart: { description: 'There is no world to go on with.', on: { fault: {} } },
    paused: {
      description: 'No actor is at work. The frame machine rests between two ticks or two stages.',
      on: { resume: 'running', stepTicks: 'steppingTicks', stepStage: 'steppingStage' },
    },
    running: {
      description: 'The clock starts each tick when it is due.',
      entry: 'startClock',
      exit: 'stopClock',
      on: { pause: 'pausing' },
    },
    pausing: {
      description: 'The tick under way is finished.',
      entry: 'finishTick',
      on: { settled: 'paused' },
    },
    steppingTicks: {
      description: 'A given number of ticks run as fast as they can.',
      entry: 'runTicks',
      on: { settled: 'paused' },
    },
    steppingStage: {
      description: 'One stage runs.',
      entry: 'runStage',
      on: { settled: 'paused' },
    },
    faulted: {
      description: 'Something failed and could not be mended. The world is as of the last swap and can still be read.',
      entry: 'abortTick',
      on: { fault: {}, recover: { target: 'paused', actions: ['keepError', 'reviveActors'] } },
    },
    stopping: {
      description: 'Every worker is ended.',
      invoke: { id: 'dismissActors', src: 'dismissActors', onDone: 'stopped', onError: 'stopped' },
      on: { fault: {}, stop: {} },
    },
    stopped: { description: 'Nothing is left running.', type: 'final' },
  },
});
