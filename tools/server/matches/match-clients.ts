import type { Refusal, Welcome } from '../../../actors/protocol/room.ts';
import { Refused } from '../joining/refused.ts';

/** A client's connection, as a match uses it. */
export interface Socket {
  welcome(welcome: Welcome): void;
  send(bytes: Uint8Array): void;
  close(why: Refusal): void;
}

/** How long a place waits for the socket of the client that it was promised to. */
export const RESERVATION_MS = 10_000;
const REPLACED: Refusal = { reason: 'replaced', message: 'Another connection has taken this seat with its key.' };

/** The clients of one match that have a socket, or are about to. */
export class MatchClients {
  readonly #sockets = new Map<string, Socket>();
  readonly #expected = new Map<string, NodeJS.Timeout>();
  /** The latest socket of each client that the match has yet to take. */
  readonly #coming = new Map<string, Socket>();

  has(client: string, socket: Socket): boolean {
    return this.#sockets.get(client) === socket;
  }

  expect(client: string, absent: () => void): void {
    const giveUp = (): void => (this.#expected.delete(client), absent());
    this.#expected.set(client, setTimeout(giveUp, RESERVATION_MS).unref());
  }

  /**
   * Closes the client's former socket before `attach` is called, so that nothing of that reaches the match afterwards.
   * Throws a `Refused` if a still later socket has come meanwhile.
   */
  async replace<T>(client: string, socket: Socket, attach: () => Promise<T>): Promise<{ answer: T; first: boolean }> {
    this.close(client, REPLACED);
    this.#coming.set(client, socket);
    try {
      const answer = await attach();
      if (this.#coming.get(client) !== socket) throw new Refused(REPLACED.reason, REPLACED.message);
      return { answer, first: this.#add(client, socket) };
    } finally {
      if (this.#coming.get(client) === socket) this.#coming.delete(client);
    }
  }

  /** Gives whether it is the client's first socket. */
  #add(client: string, socket: Socket): boolean {
    this.#sockets.set(client, socket);
    clearTimeout(this.#expected.get(client));
    return this.#expected.delete(client);
  }

  remove(client: string, socket: Socket): boolean {
    return this.has(client, socket) && this.#sockets.delete(client);
  }

  send(clients: readonly string[], bytes: Uint8Array): void {
    for (const client of clients) this.#sockets.get(client)?.send(bytes);
  }

  close(client: string, why: Refusal): void {
    const socket = this.#sockets.get(client);
    this.#sockets.delete(client);
    socket?.close(why);
  }

  closeAll(why: Refusal): void {
    for (const client of [...this.#sockets.keys()]) this.close(client, why);
    for (const timer of this.#expected.values()) clearTimeout(timer);
    this.#expected.clear();
  }
}
