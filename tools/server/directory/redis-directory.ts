import { setTimeout as sleep } from 'node:timers/promises';
import { newCode, newSecret } from '../joining/codes.ts';
import type { ServerReport } from '../setup/options.ts';
import { Refused } from '../joining/refused.ts';
import { newState, type Directory, type Location, type MatchState, type Query } from './directory.ts';
import { RedisClaim, stateAsText, type ClaimOwner } from './redis-claim.ts';
import type { Argument, RedisConnection } from './redis-connection.ts';
import { LEASE_MS } from './redis-scripts.ts';

const RENEW_MS = 400;
/** This often a match that has written nothing shows that it lives, and learns whether it is still this process's. */
const TOUCH_EVERY = 10;
/** How many unattended matches a process takes at a time, so that they are spread over the processes. */
const ADOPTED_AT_ONCE = 4;
const RETRY_MS = 100;

export interface RedisDirectoryOptions {
  readonly url: string;
  readonly capacity: number;
  /** How long matches wait for Redis. */
  readonly patienceMs: number;
  report(report: ServerReport): void;
}

/** The matches of all processes that share a Redis. */
export class RedisDirectory implements Directory {
  readonly durable = true;
  others: string[] = [];
  onUnattended?: (code: string) => void;
  readonly #redis: RedisConnection;
  readonly #options: RedisDirectoryOptions;
  readonly #id = newSecret();
  readonly #claims = new Map<string, RedisClaim>();
  readonly #changed = new Set<RedisClaim>();
  readonly #owner: ClaimOwner = {
    changed: (claim) => {
      if (this.#claims.get(claim.state.code) !== claim) return;
      this.#changed.add(claim);
      if (!this.#writing) void this.#writeAll();
    },
    forget: (claim) => {
      if (this.#claims.get(claim.state.code) === claim) this.#claims.delete(claim.state.code);
      this.#changed.delete(claim);
    },
  };
  #renewal: NodeJS.Timeout | undefined;
  #renewals = 0;
  #fences = 0;
  /** Look-ups that are under way, and may each come back with a claim. */
  #claiming = 0;
  #writing = false;
  /** Another process that would take a match. */
  #roomy: string | undefined;
  /** When the lease was last renewed, and the writes last went through or had nothing to do. */
  #renewedAt = Date.now();
  #failingSince: number | undefined;
  #away = false;

  constructor(redis: RedisConnection, options: RedisDirectoryOptions) {
    this.#redis = redis;
    this.#options = options;
  }

  async start(): Promise<void> {
    await this.#renew();
    this.#renewal = setInterval(() => {
      this.#checkPatience();
      this.#renew()
        .then(() => this.#findUnattended())
        .catch((error: Error) => this.#fail(error));
      if (++this.#renewals % TOUCH_EVERY === 0) for (const claim of this.#claims.values()) void claim.save('all');
    }, RENEW_MS);
  }

  async locate(query: Query, retake = false): Promise<Location> {
    const { code = '', room = '', watch } = query;
    if (this.#claims.has(code) && Date.now() - this.#renewedAt < LEASE_MS) return { kind: 'here', code };
    const [fresh, fence] = [newState(newCode(), query.room), `${this.#id}:${++this.#fences}`];
    const hasRoom = this.#claims.size + this.#claiming < this.#options.capacity;
    const mode = hasRoom ? (retake ? 'retake' : 'claim') : 'noRoom';
    const args = [this.#id, fence, mode, code, room, watch ? 1 : 0, fresh.code, fresh.created, stateAsText(fresh)];
    this.#claiming += Number(hasRoom);
    let answer;
    try {
      answer = (await this.#redis.run('locate', args)) as [Buffer, Buffer?, Buffer[]?];
    } catch {
      throw new Refused('busy', 'The server cannot reach its store of matches just now.');
    } finally {
      this.#claiming -= Number(hasRoom);
    }
    const [kind, detail] = [String(answer[0]), String(answer[1])];
    if (kind === 'again') return this.locate(query);
    if (kind === 'elsewhere') return { kind, url: detail };
    if (kind === 'claimed') return { kind, claim: this.#claim(detail, answer[2] ?? [], fence) };
    if (kind === 'here' && this.#claims.has(detail)) return { kind, code: detail };
    // It is in this process's name, but the answer that said so was lost, or the match was given up while Redis was away.
    if (kind === 'here' && hasRoom) return this.locate({ code: detail }, true);
    if (kind === 'missing' || kind === 'ended') return { kind };
    return this.#roomy === undefined ? { kind: 'noRoom' } : { kind: 'elsewhere', url: this.#roomy };
  }

  /** Ends the lease, so that no match need wait for it to run out. */
  async close(): Promise<void> {
    clearInterval(this.#renewal);
    this.#claims.clear();
    this.#changed.clear();
    await this.#redis.remove(`process:${this.#id}`).catch(() => undefined);
    this.#redis.close();
  }

  #claim(text: string, records: Buffer[], fence: string): RedisClaim {
    const state = { ...(JSON.parse(text) as MatchState), records: records.map((record) => new Uint8Array(record)) };
    this.#claims.get(state.code)?.lose('it has been claimed anew');
    const claim = new RedisClaim(state, fence, this.#owner);
    this.#claims.set(state.code, claim);
    return claim;
  }

  async #renew(): Promise<void> {
    const { url, capacity, report } = this.#options;
    const asked = Date.now();
    const others = (await this.#redis.run('renew', [this.#id, url, capacity - this.#claims.size])) as Buffer[][];
    this.#renewedAt = asked;
    this.others = others.map(([other]) => String(other)).filter((other) => other !== url);
    this.#roomy = others.map((other) => other.map(String)).find(([at, free]) => at !== url && Number(free) > 0)?.[0];
    if (!this.#away || this.#failingSince !== undefined) return;
    this.#away = false;
    report({ type: 'redis', message: 'Redis is back, and matches go on.' });
  }

  async #findUnattended(): Promise<void> {
    const most = Math.min(ADOPTED_AT_ONCE, this.#options.capacity - this.#claims.size);
    if (most <= 0) return;
    // It may fail because the directory has closed. Redis's absence shows in the renewals.
    const codes = (await this.#redis.run('unattended', [this.#id, most]).catch(() => [])) as Buffer[];
    for (const code of codes) this.onUnattended?.(String(code));
  }

  /** The writes of all matches go in one call, and what comes meanwhile in the next. */
  async #writeAll(): Promise<void> {
    this.#writing = true;
    await new Promise(setImmediate);
    while ((this.#checkPatience(), this.#changed.size > 0)) {
      const args: Argument[] = [this.#id];
      const settlers = [...this.#changed].map((claim) => claim.prepare(args));
      this.#changed.clear();
      let answers: number[] = [];
      try {
        answers = (await this.#redis.run('write', args)) as number[];
        this.#failingSince = undefined;
      } catch (error) {
        this.#failingSince ??= Date.now();
        this.#fail(error as Error);
        await sleep(RETRY_MS);
      }
      for (const [index, settle] of settlers.entries()) settle(answers[index]);
    }
    this.#failingSince = undefined;
    this.#writing = false;
  }

  /** After a long absence, the keys that would fence this process off may have expired. */
  #checkPatience(): void {
    const { patienceMs } = this.#options;
    if (Date.now() - Math.min(this.#renewedAt, this.#failingSince ?? Infinity) <= patienceMs) return;
    for (const claim of this.#claims.values()) claim.lose(`Redis has been out of reach for ${patienceMs} ms`);
  }

  #fail(error: Error): void {
    if (this.#away) return;
    this.#away = true;
    this.#options.report({ type: 'redis', message: `Redis fails (${error.message}). Matches wait for it.` });
  }
}
