import type { Client } from '@colyseus/core';
import { TokenBucket } from '../../actors/match/limits.ts';
import { CLOSE_CODE, CLOSING, MATCH_BYTES, WELCOME, type Refusal, type Welcome } from '../../actors/protocol/room.ts';
import type { Socket } from './matches/match-clients.ts';
import type { Admission } from './matches/match-service.ts';
import type { ServerLimits } from './setup/options.ts';

/** How long a client has to read why its socket closes. */
const CLOSE_MS = 2000;
/** Of Colyseus's own, such as its pings. The match counts those that are for it. */
const FRAMES_PER_SECOND = 20;
const OPEN = 1;

/** What the socket under a client has, if the transport is `ws`. */
interface RawSocket {
  readonly readyState?: number;
  readonly bufferedAmount?: number;
  terminate?(): void;
}

/** Joins a Colyseus client to its place in a match. */
export class ClientSocket implements Socket {
  readonly #client: Client;
  readonly #raw: RawSocket;
  readonly #admission: Admission;
  readonly #limits: ServerLimits;
  readonly #frames: TokenBucket;

  constructor(client: Client, admission: Admission, limits: ServerLimits) {
    [this.#client, this.#raw, this.#admission, this.#limits] = [client, client.ref as RawSocket, admission, limits];
    this.#frames = new TokenBucket(FRAMES_PER_SECOND, limits.burstMs);
  }

  get open(): boolean {
    return (this.#raw.readyState ?? OPEN) === OPEN;
  }

  welcome(welcome: Welcome): void {
    this.#client.send(WELCOME, welcome);
  }

  send(bytes: Uint8Array): void {
    if (this.checkUnsent()) this.#client.sendBytes(MATCH_BYTES, bytes);
  }

  close(why: Refusal): void {
    this.#client.send(CLOSING, why);
    this.#client.leave(CLOSE_CODE, why.reason);
    setTimeout(() => this.#raw.terminate?.(), CLOSE_MS).unref();
  }

  receive(bytes: Uint8Array): void {
    this.#admission.match.receive(this.#admission.place, this, bytes);
  }

  closed(forGood: boolean): void {
    this.#admission.match.detach(this.#admission.place, this, forGood);
  }

  /** It keeps its seat, since its network may be at fault, and starts afresh if it comes back. */
  checkUnsent(): boolean {
    const { unsentBytes } = this.#limits;
    if ((this.#raw.bufferedAmount ?? 0) <= unsentBytes) return true;
    this.drop('busy', `It has left over ${unsentBytes} bytes unread.`);
    return false;
  }

  countFrame(): boolean {
    if (this.#frames.take(performance.now())) return true;
    this.drop('limit', `It sent over ${FRAMES_PER_SECOND} messages a second that are not of the match.`);
    return false;
  }

  drop(reason: Refusal['reason'], message: string): void {
    this.#admission.match.drop(this.#admission.place, this, { reason, message });
  }
}
