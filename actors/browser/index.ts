/**
 * Runs a game in a page.
 * @module stagecue/browser
 */
export type { Status } from '../conductor/status.ts';
export type { Transport } from '../protocol/settings.ts';
export { play } from './backstage.ts';
export type { Engine, PlayOptions } from './play.ts';
export type { Injection } from '../protocol/sabotage.ts';
