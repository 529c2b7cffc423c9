import type { Online, OnlineHost } from '../../actors/hosts/controls/online-host.ts';
import { checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { ConnectionError } from './connection-error.ts';
import { MatchClient } from './match-client.ts';
import { settleConnect, type ConnectOptions } from './options.ts';
import type { ConnectionState, Healing } from './types.ts';

/** One player's way into one match. Give it to `play` or `simulate` as `online`; stopping that engine leaves the match. */
export interface Connection extends Online {
  readonly state: ConnectionState;
  /** The seat, from 0. It is `null` for one who watches, and until the server has answered. */
  readonly player: number | null;
  /** What others give to `connect` to join this match, once the server has answered. */
  readonly code: string | undefined;
  /** To the server and back, in whole milliseconds. 0 until it is known. */
  readonly roundTripMs: number;
  /** The latest 16, oldest first. */
  readonly healings: readonly Healing[];
  /** What the game gave to `EndMatch`, once this client has run the last tick. */
  readonly result: unknown;
  /** Why it is `refused` or `lost`. */
  readonly error: ConnectionError | undefined;
  /** Calls the listener now, and after each change to any of the above. Gives a function that ends it. */
  subscribe(listener: (connection: Connection) => void): () => void;
  /** Resolves when it is in that state. Rejects when it no longer can be. */
  reaches(state: ConnectionState): Promise<void>;
  /** Chooses whose cameras, looks and sounds a watcher gets. */
  watchPlayer(player: number): void;
  /** @internal For the inspector. */
  readonly client: MatchClient;
}

const LAST_STATES: readonly ConnectionState[] = ['ended', 'refused', 'lost', 'closed'];

/** Describes a match to join. Nothing is sent until `play` or `simulate` is given the result. */
export function connect(options: ConnectOptions = {}): Connection {
  const listeners = new Set<{ readonly listener: (connection: Connection) => void }>();
  const tell = (listener: (connection: Connection) => void): void => {
    try {
      listener(connection);
    } catch (error) {
      console.error(error);
    }
  };
  const settings = settleConnect(options, (globalThis.location as Location | undefined)?.href);
  const client = new MatchClient(settings, () => listeners.forEach(({ listener }) => tell(listener)));
  const connection: Connection = {
    kind: 'connection',
    client,
    join: (host: OnlineHost) => client.join(host),
    get state() {
      return client.state;
    },
    get player() {
      return client.welcome?.player ?? null;
    },
    get code() {
      return client.welcome?.code;
    },
    get roundTripMs() {
      return client.roundTripMs;
    },
    get healings() {
      return client.healings;
    },
    get result() {
      return client.result;
    },
    get error() {
      return client.error;
    },
    subscribe(listener) {
      if (typeof listener !== 'function')
        throw new GameError(`subscribe() expects a function, but got ${shown(listener)}.`);
      const entry = { listener };
      listeners.add(entry);
      tell(listener);
      return () => void listeners.delete(entry);
    },
    reaches: (wanted) =>
      new Promise((resolve, reject) => {
        const listener = ({ state, error }: Connection): void => {
          if (state === wanted) resolve();
          else if (!LAST_STATES.includes(state) || (wanted === 'closed' && state === 'ended')) return;
          else reject(error ?? new GameError(`The connection is ${state}, so it will never be ${shown(wanted)}.`));
          listeners.delete(entry);
        };
        const entry = { listener };
        listeners.add(entry);
        listener(connection);
      }),
    watchPlayer(player) {
      if (settings.watched === undefined) {
        throw new GameError('A player sees the game from their own seat.\nTo watch, connect with `watch: true`.');
      }
      client.watch(checkWhole('The player to watch', player, 0, client.players - 1));
    },
  };
  return connection;
}
