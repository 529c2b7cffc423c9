import type { Game } from '../../core/game/game.ts';
import { deepFreeze } from '../../core/values/plain.ts';

export interface PlayersState {
  /** Whether this is a match on a server, or the recording of one. */
  online: boolean;
  /** The seats that are taken, in rising order. */
  present: number[];
}

export function offlinePlayers(game: Game): PlayersState {
  return deepFreeze({ online: false, present: Array.from({ length: game.input.players }, (_, player) => player) });
}
