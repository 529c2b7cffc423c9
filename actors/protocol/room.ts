/** The name under which a Colyseus server defines the room. A client always calls `joinOrCreate` with it. */
export const ROOM_TYPE = 'stagecue';
/** The type of the Colyseus messages, both ways, whose bytes are one message of the match each. */
export const MATCH_BYTES = 0;
/** The first message to a client, with a `Welcome`. */
export const WELCOME = 'welcome';
/** The last message before the server closes a socket, with a `Refusal`: a close frame holds only 123 bytes. */
export const CLOSING = 'closing';
/** The code with which the server closes a socket after `CLOSING`. */
export const CLOSE_CODE = 4100;
export const DEFAULT_PORT = 2567;

/** The options of `joinOrCreate`. With neither `room` nor `code` it starts a match that only its code leads to. */
export interface JoinRequest {
  /** `PROTOCOL_VERSION`. */
  readonly protocol: number;
  readonly build: string;
  /** Joins the oldest match of this name that has a free seat, or else starts the next. */
  readonly room?: string;
  /** Joins this match and no other. Case, spaces and hyphens do not count. */
  readonly code?: string;
  readonly watch?: boolean;
  /** For the server's `authenticate`. */
  readonly token?: string;
  /** With `code`, takes back the seat of an earlier `Welcome`. */
  readonly seatKey?: string;
}

export interface Welcome {
  readonly code: string;
  /** `null` for one who watches. */
  readonly player: number | null;
  /** A secret. Absent for one who watches. */
  readonly seatKey?: string;
  /** The URLs of other processes, any of which can take the match over if this one dies. */
  readonly others: readonly string[];
}

const REASONS = [
  // Asking again would not help.
  'request',
  'build',
  'auth',
  'missing',
  'full',
  'seat',
  'replaced',
  'limit',
  'fault',
  'ended',
  'shutdown',
  // It would.
  'busy',
  'moved',
  'elsewhere',
] as const;

/** Why a client is not let in, or is sent away. */
export interface Refusal {
  /**
   * - `request`, `build`, `auth`: the request is malformed, is of another build or protocol, or `authenticate` said no.
   * - `missing`, `full`, `seat`: there is no such match, it has no room, or the seat of that key has been given up.
   * - `replaced`: another connection came with the seat's key. `limit`: the client broke a limit.
   * - `fault`, `ended`, `shutdown`: the match is over, because the game failed, the game ended it, or the server stopped.
   * - `busy`: ask again in a while. `moved`: ask again now. `elsewhere`: send the same request to `url`.
   */
  readonly reason: (typeof REASONS)[number];
  readonly message: string;
  readonly url?: string;
  /** What the game gave to `EndMatch`, for a client that was resting as the match `ended`. */
  readonly result?: unknown;
}

/** A code as somebody typed it, without what does not count. */
export function plainCode(typed: string): string {
  return typed.replace(/[\s-]/g, '').toUpperCase();
}

export function mayAskAgain({ reason }: Refusal): boolean {
  return reason === 'busy' || reason === 'moved' || reason === 'elsewhere';
}

/** Colyseus carries only the message of an error to the client. */
export function writeRefusal({ reason, message, url }: Refusal): string {
  return `[${url === undefined ? reason : `${reason} ${url}`}] ${message}`;
}

/** Reads the message of an error of `joinOrCreate`. One that is no refusal is of the network, and worth another try. */
export function readRefusal(text: string): Refusal | undefined {
  const [, word, url, message = ''] = /^\[(\w+)(?: (\S+))?\] (.*)$/s.exec(text) ?? [];
  const reason = REASONS.find((known) => known === word);
  return reason && (url === undefined ? { reason, message } : { reason, message, url });
}
