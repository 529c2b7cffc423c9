import type { Refusal } from '../../actors/protocol/room.ts';
import type { Socket } from './socket.ts';

/** A socket that has been quiet for this many checks is dead. */
const SILENT_CHECKS = 4;
/** A snapshot is one message, and on a slow network nothing else comes meanwhile. */
const SYNC_CHECKS = 30;
export const CHECK_MS = 500;

/** A worse network than there is, to try a game on. */
export interface AddedDelay {
  /** Added to the round trip. */
  latencyMs: number;
  /** The most that is added to that, by chance. */
  jitterMs: number;
}

export interface LineOptions {
  readonly added: Readonly<AddedDelay>;
  /** Counts the match's own bytes, without those of the frames round them. */
  readonly bytes: { sent: number; received: number };
  receive(bytes: Uint8Array): void;
  closed(refusal: Refusal | undefined): void;
}

/** One direction of a socket. What is delayed keeps its order, as on a real one. */
class DelayQueue {
  readonly #waiting: (readonly [due: number, deliver: () => void])[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  add({ latencyMs, jitterMs }: AddedDelay, deliver: () => void): void {
    const delayMs = (latencyMs + Math.random() * jitterMs) / 2;
    if (delayMs === 0 && this.#waiting.length === 0) return deliver();
    if (this.#waiting.push([performance.now() + delayMs, deliver]) === 1) this.#release();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#waiting.length = 0;
  }

  readonly #release = (): void => {
    const waiting = this.#waiting;
    while (waiting.length > 0 && waiting[0][0] <= performance.now()) waiting.shift()?.[1]();
    if (waiting.length > 0) this.#timer = setTimeout(this.#release, waiting[0][0] - performance.now());
  };
}

/** A socket in use: it counts the bytes, adds the inspector's delay, and notices silence. */
export class Line {
  readonly #socket: Socket;
  readonly #options: LineOptions;
  readonly #up = new DelayQueue();
  readonly #down = new DelayQueue();
  /** Checks are counted, not time, so that a page that was busy does not blame the network. */
  #quiet = 0;
  /** The checks since something was sent that the match has not followed with anything. */
  #unanswered: number | undefined;

  constructor(socket: Socket, options: LineOptions) {
    this.#socket = socket;
    this.#options = options;
  }

  listen(): void {
    const options = this.#options;
    this.#socket.listen({
      receive: (bytes) => {
        this.#quiet = 0;
        this.#unanswered = undefined;
        options.bytes.received += bytes.length;
        this.#down.add(options.added, () => options.receive(bytes));
      },
      closed: (refusal) => this.#down.add(options.added, () => options.closed(refusal)),
    });
  }

  send(bytes: Uint8Array): void {
    this.#options.bytes.sent += bytes.length;
    this.#unanswered ??= 0;
    this.#up.add(this.#options.added, () => this.#socket.send(bytes));
  }

  /** Call it each `CHECK_MS`. Gives whether the socket is still alive. */
  check(syncing: boolean): boolean {
    if (this.#quiet++ > 0) this.#socket.ping(() => (this.#quiet = 0));
    if (!syncing) {
      this.#unanswered = undefined;
      return this.#quiet <= SILENT_CHECKS;
    }
    return this.#quiet <= SYNC_CHECKS && (this.#unanswered === undefined || this.#unanswered++ < SYNC_CHECKS);
  }

  close(leaving: boolean): void {
    this.#up.clear();
    this.#down.clear();
    this.#socket.close(leaving);
  }
}
