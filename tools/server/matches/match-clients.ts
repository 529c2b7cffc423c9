import type { Refusal, Welcome } from '../../../actors/protocol/room.ts';

/** A client's connection, as a match uses it. */
export interface Socket {
  welcome(welcome: Welcome): void;
  send(bytes: Uint8Array): void;
  close(why: Refusal): void;
}

/** How long a place waits for the socket of the client that it was promised to. */
export const RESERVATION_MS = 10_000;

/** The clients of one match that have a socket, or are about to. */
export class MatchClients {
  readonly #sockets = new Map<string, Socket>();
  readonly #expected = new Map<string, NodeJS.Timeout>();

  has(client: string, socket: Socket): boolean {
    return this.#sockets.get(client) === socket;
  }

  expect(client: string, absent: () => void): void {
    const giveUp = (): void => (this.#expected.delete(client), absent());
    this.#expected.set(client, setTimeout(giveUp, RESERVATION_MS).unref());
  }

  /** Gives whether it is the client's first socket. */
  add(client: string, socket: Socket): boolean {
    this.close(client, { reason: 'replaced', message: 'Another connection has taken this seat with its key.' });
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
