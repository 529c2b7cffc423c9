import { createHash } from 'node:crypto';
import { PROTOCOL_VERSION } from '../../../actors/protocol/match.ts';
import type { JoinRequest } from '../../../actors/protocol/room.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { clientIdOf, newSecret } from '../joining/codes.ts';
import type { Directory, Query } from '../directory/directory.ts';
import { LocalDirectory } from '../directory/local-directory.ts';
import { connectRedis } from '../directory/redis-connection.ts';
import { RedisDirectory } from '../directory/redis-directory.ts';
import { Hooks } from '../setup/hooks.ts';
import { HostedMatch, type Hosting, type Place } from './hosted-match.ts';
import { readJoinRequest } from '../joining/join-request.ts';
import { loadGame, type LoadedGame } from '../setup/load-game.ts';
import type { ServerLimits, Settled } from '../setup/options.ts';
import { Refused } from '../joining/refused.ts';
import { ThreadPool } from '../threads/thread-pool.ts';

/** Requests that are under way at once. */
const MOST_WAITING = 2000;
const ONE_SEAT =
  'The game has one seat, so each client gets a match of its own.\nFor them to meet, raise `players` of defineGame().';
/** How many matches of a name a request tries, each of which may have filled meanwhile. */
const TRIES = 8;

export interface Admission {
  readonly match: HostedMatch;
  readonly place: Place;
}

async function openDirectory({ redis, publicUrl, limits }: Settled, build: string, hooks: Hooks): Promise<Directory> {
  if (redis === undefined) return new LocalDirectory(limits.matches);
  if (publicUrl === undefined) {
    throw new GameError(
      'With Redis, other processes send clients to this one, and it cannot tell its own address.\nSet `publicUrl`, or pass --public-url.',
    );
  }
  // Another build could not resume these matches, so each has keys of its own.
  const digest = createHash('sha256').update(`${PROTOCOL_VERSION} ${build}`).digest('hex').slice(0, 12);
  const connection = await connectRedis(redis, `stagecue:${digest}:`);
  const options = { url: publicUrl, capacity: limits.matches, patienceMs: limits.redisMs, report: hooks.report };
  const directory = new RedisDirectory(connection, options);
  await directory.start().catch((error: Error) => {
    connection.close();
    throw new GameError(`Redis does not run the server's scripts: ${error.message}\nUse a primary that is no cluster.`);
  });
  return directory;
}

/** The matches of one game in this process. It finds each client a place, and knows nothing of Colyseus. */
export class MatchService {
  readonly limits: ServerLimits;
  readonly hooks: Hooks;
  readonly #game: LoadedGame;
  readonly #hosting: Hosting;
  readonly #matches = new Map<string, HostedMatch>();
  /** The last in line for each room's name. */
  readonly #lines = new Map<string, Promise<unknown>>();
  #waiting = 0;
  #closing: Promise<void> | undefined;

  static async open(file: string | URL, options: Settled): Promise<MatchService> {
    const { limits, matchLimits, threads, seed } = options;
    const hooks = new Hooks(options);
    const game = await loadGame(file, options.assetBase);
    const { script, assetBase, unpack } = game;
    if (game.players === 1) hooks.report({ type: 'warning', message: ONE_SEAT });
    const failedAssets = new Set<string>();
    const pool = new ThreadPool(threads, {
      script,
      settings: { assetBase, limits: matchLimits, durable: options.redis !== undefined },
      hangMs: limits.hangMs,
      stray: (error) => hooks.report({ type: 'error', message: 'Nothing caught an error.', error: unpack(error) }),
      loadFailed(asset, message) {
        if (failedAssets.has(asset)) return;
        failedAssets.add(asset);
        hooks.report({ type: 'warning', message: `The server loads the game's assets too. ${message}` });
      },
    });
    try {
      await pool.start();
      const directory = await openDirectory(options, game.build, hooks);
      return new MatchService(game, { pool, directory, hooks, seed, unpack }, limits);
    } catch (error) {
      await pool.close();
      game.remove();
      throw error;
    }
  }

  private constructor(game: LoadedGame, hosting: Hosting, limits: ServerLimits) {
    [this.#game, this.#hosting, this.limits, this.hooks] = [game, hosting, limits, hosting.hooks];
    // With no client to ask for it, its result would never be handed over. If it cannot be taken now, it comes up again.
    hosting.directory.onUnattended = (code) => void this.#find({ code }).catch(() => undefined);
  }

  /** Keeps a place for a client, or throws a `Refused`. */
  async admit(sent: unknown, headers: Headers): Promise<Admission> {
    const request = readJoinRequest(sent, this.#game.build);
    const { token, room, code, watch = false, seatKey = newSecret() } = request;
    if (this.#waiting >= MOST_WAITING) throw new Refused('busy', 'Too many clients are joining at once.');
    this.#waiting++;
    try {
      const user = await this.hooks.authenticate({ token, room, code, watch, headers });
      const place = {
        client: clientIdOf(seatKey, user),
        watch,
        returning: request.seatKey !== undefined,
        seatKey,
        user,
      };
      return await this.#inLine(room, () => this.#seat(request, place));
    } finally {
      this.#waiting--;
    }
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    await Promise.all([...this.#matches.values()].map((match) => match.shutDown()));
    await Promise.all([this.#hosting.directory.close(), this.#hosting.pool.close()]);
    this.#game.remove();
  }

  /** A crowd that came at once would otherwise all try one match, and then all the next. */
  #inLine<T>(room: string | undefined, work: () => Promise<T>): Promise<T> {
    if (room === undefined) return work();
    const done = (this.#lines.get(room) ?? Promise.resolve()).then(work);
    const leave = (): unknown => this.#lines.get(room) === last && this.#lines.delete(room);
    const last: Promise<unknown> = done.then(leave, leave);
    this.#lines.set(room, last);
    return done;
  }

  async #seat(request: JoinRequest, place: Place): Promise<Admission> {
    for (let tries = 0; tries < TRIES; tries++) {
      const match = await this.#find(request);
      try {
        await match.reserve(place);
        return { match, place };
      } catch (error) {
        const { reason } = error as Refused;
        if (request.room === undefined || !(reason === 'ended' || (reason === 'full' && !place.watch))) throw error;
        await match.listed();
      }
    }
    throw new Refused('busy', 'Each match that was tried filled first.');
  }

  async #find({ code, room, watch }: Query): Promise<HostedMatch> {
    this.#checkOpen();
    const found = await this.#hosting.directory.locate({ code, room, watch });
    this.#checkOpen();
    if (found.kind === 'claimed') {
      const match = new HostedMatch(this.#hosting, found.claim);
      const { code } = match.state;
      this.#matches.set(code, match);
      void match.closed.then(() => this.#matches.get(code) === match && this.#matches.delete(code));
      return match;
    }
    const match = found.kind === 'here' && this.#matches.get(found.code);
    if (match) return match;
    if (found.kind === 'elsewhere') throw new Refused('elsewhere', 'Another process leads the match.', found.url);
    if (found.kind === 'ended') throw new Refused('ended', 'The match has ended.');
    if (found.kind !== 'missing') throw new Refused('busy', 'The server leads as many matches as it can.');
    if (code === undefined) throw new Refused('missing', `Nobody is playing in the room "${room}".\nWatch it later.`);
    throw new Refused('missing', `No match has the code "${code}".\nCheck the code. The match may have ended.`);
  }

  #checkOpen(): void {
    if (this.#closing) throw new Refused('busy', 'The server is stopping.');
  }
}
