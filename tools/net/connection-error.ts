import { GameError } from '../../src/errors/errors.ts';

/** Why a player is not in the match. The message gives the cause, then the fix. */
export class ConnectionError extends GameError {
  override readonly name: string = 'ConnectionError';
  /**
   * - `unreachable`, `busy`: no server answered, or none had room, in time.
   * - `build`, `auth`, `request`: the server has another build of the game, or did not accept the token or the request.
   * - `missing`, `full`, `seat`: there is no match of that code, it has no free seat, or the seat has been given up.
   * - `replaced`, `limit`: another tab has taken the seat, or this client broke one of the server's limits.
   * - `ended`, `fault`, `shutdown`: the match was over before it was joined, the game failed, or the server stopped.
   */
  readonly reason:
    | 'unreachable'
    | 'busy'
    | 'build'
    | 'auth'
    | 'request'
    | 'missing'
    | 'full'
    | 'seat'
    | 'replaced'
    | 'limit'
    | 'ended'
    | 'fault'
    | 'shutdown';

  constructor(reason: ConnectionError['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}
