/**
 * The engine's statecharts, and a game's own.
 * @module stagecue/machines
 */
export { connectionMachine, type ConnectionEvent } from './connection.ts';
export { engineMachine, type EngineEvent } from './engine.ts';
export { frameMachine, type FrameEvent } from './frame.ts';
export { STAGES, type Stage } from './stages.ts';
export { loadingMachine, type LoadingEvent } from './loading.ts';
export { menuMachine, type MenuEvent } from './menu.ts';
export { placementMachine, type PlacementEvent } from './placement.ts';
export { pointerMachine, type PointerMachineEvent } from './pointer.ts';
export { supervisionMachine, type SupervisionEvent } from './supervision.ts';
export * from './statechart/index.ts';
