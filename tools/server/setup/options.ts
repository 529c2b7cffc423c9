import { availableParallelism } from 'node:os';
import { DEFAULT_LIMITS, settleLimits, type MatchLimits } from '../../../actors/match/limits.ts';
import { checkOptions, checkWhole, shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

/** What a server allows. */
export interface ServerLimits extends MatchLimits {
  /** How many matches this process leads at once. */
  readonly matches: number;
  /** How long one match may hold its thread. */
  readonly hangMs: number;
  /** How much may wait for a client that does not read. */
  readonly unsentBytes: number;
  /** How long matches wait for a Redis that is out of reach. */
  readonly redisMs: number;
}

/** Somebody who wants to join, or to come back. */
export interface JoinAttempt {
  /** The `token` of `connect`. */
  readonly token: string | undefined;
  readonly room: string | undefined;
  readonly code: string | undefined;
  readonly watch: boolean;
  /** Of the HTTP request. */
  readonly headers: Headers;
}

/** Somebody who took a seat. */
export interface MatchPlayer {
  readonly player: number;
  /** The string that `authenticate` gave, if it gave one. */
  readonly user?: string;
  /** Whether the seat was given up before the end. */
  readonly left: boolean;
}

/** How a match came out. */
export interface MatchOutcome {
  readonly code: string;
  readonly room: string | undefined;
  /** The game ended it, everybody left, the game failed, or the server stopped. */
  readonly reason: 'ended' | 'empty' | 'fault' | 'shutdown';
  /** What the game gave to `EndMatch`. */
  readonly result: unknown;
  readonly error: Error | undefined;
  /** In the order in which they came, with those who left: the latest 1,000. */
  readonly players: readonly MatchPlayer[];
  /** A match that hung, or never started, has none. */
  readonly recording: Uint8Array | undefined;
}

/** Something that an operator should know of. */
export interface ServerReport {
  /**
   * A client `diverged` from the server or was `dropped`; a match had a `fault`, `hung`, or was `lost` to this process;
   * `redis` went or came back; or a hook or the server itself had an `error`. A `warning` is of an asset that
   * could not be loaded, or of a game with one seat.
   */
  readonly type: 'diverged' | 'dropped' | 'fault' | 'hung' | 'lost' | 'redis' | 'error' | 'warning';
  readonly message: string;
  /** The match's, if it is about one. */
  readonly code?: string;
  readonly error?: Error;
}

/** The options of `createMatchRoom`, which `serveMatches` takes too. */
export interface MatchRoomOptions {
  /** Gives `true` or the user's ID to let a client in. Anything else, or an error, refuses it. */
  authenticate?(attempt: JoinAttempt): boolean | string | undefined | Promise<boolean | string | undefined>;
  /** Hears of the end of each match that was played. */
  onEnd?(result: MatchOutcome): unknown;
  /** By default, reports go to `console.error`. */
  onReport?(report: ServerReport): void;
  /** A folder to write each match's recording to. */
  readonly recordings?: string;
  /** A `redis://` or `rediss://` URL. All processes with the same one share their matches. */
  readonly redis?: string;
  /** The `ws://` or `wss://` URL at which clients reach this very process. */
  readonly publicUrl?: string;
  /** How many threads lead matches: by default, one fewer than there are cores. */
  readonly threads?: number;
  /** What the assets' relative URLs resolve against: by default, the game's file. */
  readonly assetBase?: string | URL;
  /** The seed of every match. By default each has a random one. */
  readonly seed?: number;
  readonly limits?: Partial<ServerLimits>;
}

const HOOKS = ['authenticate', 'onEnd', 'onReport'] as const;
export const ROOM_OPTIONS = [...HOOKS, 'recordings', 'redis', 'publicUrl', 'threads', 'assetBase', 'seed', 'limits'];

const OWN_LIMITS = { matches: 100, hangMs: 3000, unsentBytes: 4_000_000, redisMs: 20_000 };
/** A process must give up long before the keys that fence it off expire. */
const LONGEST_REDIS_MS = 120_000;
/** The process that takes over from a dead one runs every tick since each match's snapshot again, all at once. */
const SHARED_SNAPSHOT_MS = 4000;

export interface Settled extends MatchRoomOptions {
  readonly threads: number;
  readonly limits: ServerLimits;
  readonly matchLimits: MatchLimits;
}

function checkUrl(name: string, url: unknown, schemes: readonly string[], example: string): void {
  if (url === undefined) return;
  if (typeof url === 'string' && URL.canParse(url) && schemes.includes(new URL(url).protocol) && !/\s/.test(url))
    return;
  throw new GameError(
    `\`${name}\` is not a URL that starts with ${schemes.join('// or ')}//.\nWrite it as ${example}.`,
  );
}

export function settleOptions(options: MatchRoomOptions): Settled {
  for (const name of HOOKS) {
    if (options[name] === undefined || typeof options[name] === 'function') continue;
    throw new GameError(`\`${name}\` is ${shown(options[name])}.\nPass a function.`);
  }
  checkUrl('redis', options.redis, ['redis:', 'rediss:'], 'redis://127.0.0.1:6379');
  checkUrl('publicUrl', options.publicUrl, ['ws:', 'wss:'], 'wss://one.example.com');
  if (options.seed !== undefined) checkWhole('`seed`', options.seed, 0, 2 ** 32 - 1);
  const given = options.limits ?? {};
  checkOptions('`limits`', given, [...Object.keys(OWN_LIMITS), ...Object.keys(DEFAULT_LIMITS)]);
  const ofMatch = Object.entries(given).filter(([name, value]) => name in DEFAULT_LIMITS && value !== undefined);
  const shared = options.redis === undefined ? {} : { journalSnapshotMs: SHARED_SNAPSHOT_MS };
  const matchLimits = settleLimits({ ...shared, ...Object.fromEntries(ofMatch) });
  const limits = { ...matchLimits, ...OWN_LIMITS };
  for (const name of Object.keys(OWN_LIMITS) as (keyof typeof OWN_LIMITS)[]) {
    const [least, most] = [name.endsWith('Ms') ? 200 : 1, name === 'redisMs' ? LONGEST_REDIS_MS : 2 ** 31 - 1];
    limits[name] = checkWhole(`\`limits.${name}\``, given[name] ?? limits[name], least, most);
  }
  const threads = checkWhole('`threads`', options.threads ?? Math.max(1, availableParallelism() - 1), 1, 1024);
  return { ...options, publicUrl: options.publicUrl?.replace(/\/$/, ''), threads, limits, matchLimits };
}
