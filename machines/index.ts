export { engineMachine, type EngineEvent } from './engine.ts';
export { STAGES, frameMachine, type FrameEvent, type Stage } from './frame.ts';
export { loadingMachine, type LoadingEvent } from './loading.ts';
export { supervisionMachine, type SupervisionEvent } from './supervision.ts';
export * from './statechart/index.ts';
