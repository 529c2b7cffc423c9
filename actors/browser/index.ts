export type { Status } from '../conductor/index.ts';
export type { Transport } from '../protocol/settings.ts';
export { play } from './backstage.ts';
export type { Engine, PlayOptions } from './play.ts';
export type { Injection } from '../protocol/sabotage.ts';
