import { PROTOCOL_VERSION } from '../../actors/protocol/match.ts';
import { mayAskAgain, type JoinRequest, type Refusal, type Welcome } from '../../actors/protocol/room.ts';
import { MAX_DELAY_MS } from '../../actors/protocol/settings.ts';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { GameError } from '../../src/errors/errors.ts';
import { ConnectionError } from './connection-error.ts';
import { takeKeptSeat } from './kept-seat.ts';
import { adviceOnAbsence, type ConnectSettings } from './options.ts';
import type { Answer, Socket } from './socket.ts';

const MOST_REDIRECTS = 3;
/** A first join may have to wait while the server starts the match. */
const FIRST_TRY_MS = 8000;
/** A machine that is gone answers nothing, and must not hold up the try of the next. Later rounds wait longer. */
const RETRY_MS = 1500;
/** After these, a tab that was reloaded joins as if for the first time. */
const SEAT_IS_GONE: readonly Refusal['reason'][] = ['missing', 'seat', 'ended', 'fault'];

export type Round = { readonly socket: Socket } | { readonly refusal: Refusal } | { readonly busy: boolean };

/** Colyseus is fetched only once a game goes online. */
function loadSocket(): Promise<typeof import('./socket.ts')> {
  return importChunk(() => import('./socket.ts'), import.meta.url).catch((error: Error) => {
    if (!error.message.includes('@colyseus/sdk')) throw error;
    throw new GameError("'stagecue/net' needs the client of Colyseus.\nRun: npm install @colyseus/sdk");
  });
}

export function errorOf({ reason, message }: Refusal): ConnectionError {
  return new ConnectionError(reason === 'moved' || reason === 'elsewhere' ? 'busy' : reason, message);
}

/** Knows which servers to ask, and for what: a new seat, or the one that it had. */
export class SeatFinder {
  /** The latest, or that of the page before a reload. */
  welcome: Welcome | undefined;
  readonly #settings: ConnectSettings;
  readonly #build: string;
  #hasJoined = false;
  #lastUrl: string | undefined;
  #silentUrl: string | undefined;
  /** What each server said in the latest round, or why it said nothing. */
  readonly #troubles = new Map<string, Refusal | string>();

  constructor(settings: ConnectSettings, build: string) {
    this.#settings = settings;
    this.#build = build;
    this.welcome = takeKeptSeat(settings);
  }

  /** The server of the last socket has fallen silent, so it is asked last. */
  avoidLast(): void {
    this.#silentUrl = this.#lastUrl;
  }

  /** Asks each server once. `round` counts from 1. */
  async ask(round: number, signal: AbortSignal): Promise<Round> {
    const urls = [...new Set([...this.#settings.urls, ...(this.welcome?.others ?? [])])];
    urls.sort((a, b) => Number(a === this.#silentUrl) - Number(b === this.#silentUrl));
    // A first try that is broken off may leave a seat reserved, so that is done only for the sake of another server.
    const firstMs = urls.length > 1 ? FIRST_TRY_MS : MAX_DELAY_MS;
    const limitMs = this.#hasJoined ? Math.min(RETRY_MS + 500 * (round - 1), FIRST_TRY_MS) : firstMs;
    for (const url of urls) {
      const answer = await this.#follow(url, limitMs, signal);
      if ('socket' in answer) return answer;
      if (signal.aborted) break;
      this.#troubles.set(url, 'failure' in answer ? answer.failure : answer.refusal);
      if ('failure' in answer || mayAskAgain(answer.refusal)) continue;
      if (this.#hasJoined || !this.welcome || !SEAT_IS_GONE.includes(answer.refusal.reason)) return answer;
      this.welcome = undefined;
      return this.ask(round, signal);
    }
    return { busy: this.#refusal() !== undefined };
  }

  /** Why the tries so far have come to nothing. */
  failure(): ConnectionError {
    const refusal = this.#refusal();
    if (refusal) return errorOf(refusal);
    const tried = this.#settings.urls.map((url) => `${url}: ${String(this.#troubles.get(url) ?? 'no answer')}`);
    return new ConnectionError(
      'unreachable',
      this.#hasJoined
        ? `The connection to the match is lost (${tried.join('; ')}).\nCheck the network and the server, and join again.`
        : `No server of the game can be reached (${tried.join('; ')}).\n` +
            adviceOnAbsence(this.#settings.urls, (globalThis.location as Location | undefined)?.href),
    );
  }

  #refusal(): Refusal | undefined {
    return [...this.#troubles.values()].find((trouble) => typeof trouble !== 'string');
  }

  async #request(): Promise<JoinRequest> {
    const { room, code, watched, token } = this.#settings;
    return {
      protocol: PROTOCOL_VERSION,
      build: this.#build,
      ...(this.welcome ? { code: this.welcome.code, seatKey: this.welcome.seatKey } : { room, code }),
      watch: watched !== undefined,
      token: typeof token === 'function' ? await token() : token,
    };
  }

  async #follow(first: string, limitMs: number, signal: AbortSignal): Promise<Answer> {
    const { openSocket } = await loadSocket();
    // Whatever gives the token may need the very network that is down.
    const request = await this.#request().catch((error: unknown) => {
      if (!this.#hasJoined) throw error;
    });
    if (!request) return { failure: '`token` failed' };
    for (let [url, redirects] = [first, 0]; !signal.aborted; redirects++) {
      const attempt = new AbortController();
      const abort = (): void => attempt.abort();
      const timer = setTimeout(abort, limitMs);
      signal.addEventListener('abort', abort);
      const answer = await openSocket(url, request, attempt.signal);
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      if ('socket' in answer) this.#joined(url, answer.socket.welcome);
      const next = 'refusal' in answer && redirects < MOST_REDIRECTS ? answer.refusal.url : undefined;
      if (next === undefined) return answer;
      url = next;
    }
    return { failure: 'it was broken off' };
  }

  #joined(url: string, welcome: Welcome): void {
    this.welcome = welcome;
    this.#hasJoined = true;
    this.#lastUrl = url;
    this.#silentUrl = undefined;
    this.#troubles.clear();
  }
}
