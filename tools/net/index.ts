/**
 * Plays a game online.
 * @module stagecue/net
 */
export { connect, type Connection } from './connection.ts';
export { ConnectionError } from './connection-error.ts';
export type { ConnectOptions } from './options.ts';
export type { ConnectionState, Healing } from './types.ts';
