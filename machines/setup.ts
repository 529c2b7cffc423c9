import { createMachine, type AnyStateMachine, type setup as fullSetup } from 'xstate';

/**
 * XState's `setup`, with only its `createMachine`. XState's own also hands out every kind of action, so every game would
 * download them all.
 */
export const setup = ((implementations: never) => ({
  createMachine: (config: never): AnyStateMachine => createMachine(config, implementations),
})) as unknown as typeof fullSetup;
