import { ExtensionPoint } from '../definitions/extension-point.ts';

export const MAX_PLAYERS = 16;

/** The name of the store `Players`, and of the world's value behind it. */
export const PLAYERS = 'stagecue.Players';

/** How the names of `PlayerJoined` and `PlayerLeft` begin. */
export const SEAT_EVENT = 'stagecue.Player';

export const SEAT_EVENTS = { join: 'stagecue.PlayerJoined', leave: 'stagecue.PlayerLeft' };

/** It has an entry if the game has imported `Players`. */
export const playersInGame = new ExtensionPoint<true>('players');
