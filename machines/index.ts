/**
 * The engine's statecharts, and a game's own.
 * @module stagecue/machines
 */
export { engineMachine, type EngineEvent } from './engine.ts';
export { frameMachine, type FrameEvent } from './frame.ts';
export { STAGES, type Stage } from './stages.ts';
export { loadingMachine, type LoadingEvent } from './loading.ts';
export { pointerMachine, type PointerMachineEvent } from './pointer.ts';
export { supervisionMachine, type SupervisionEvent } from './supervision.ts';
export * from './statechart/index.ts';
