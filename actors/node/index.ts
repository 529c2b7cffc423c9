export type { Status } from '../conductor/index.ts';
export type { Transport } from '../protocol/settings.ts';
export { simulate, type SimulateOptions, type Simulation } from './simulate.ts';
export type { Injection } from '../protocol/sabotage.ts';
export { loadMap } from './load-map.ts';
