/**
 * Runs a game in a test or on a server.
 * @module stagecue/node
 */
export type { Status } from '../../protocol/status.ts';
export type { Transport } from '../../protocol/settings.ts';
export { simulate, type GameSource, type SimulateOptions, type Simulation } from './simulate.ts';
export type { Injection } from '../../protocol/injection.ts';
export type { ScreenOptions } from './emulated-screen.ts';
export type { Heard } from './sound-log.ts';
export { loadMap } from './load-map.ts';
export { savesOf, type SaveControls } from '../storage/saves-of.ts';
export { SaveError } from '../../protocol/save-error.ts';
export { memoryStorage, type MemoryStorage } from '../storage/memory.ts';
