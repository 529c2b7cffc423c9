/**
 * Runs a game in a page.
 * @module stagecue/browser
 */
export type { Status } from '../../protocol/status.ts';
export type { Transport } from '../../protocol/settings.ts';
export { play } from './play.ts';
export type { Engine, PlayOptions } from './launch.ts';
export type { Injection } from '../../protocol/injection.ts';
export { savesOf, type SaveControls } from '../storage/saves-of.ts';
export { SaveError } from '../../protocol/save-error.ts';
