import type { DropReason } from '../../../actors/match/index.ts';
import { readToClient } from '../../../actors/protocol/match-wire.ts';
import { Pipe, type Line } from './network.ts';
import type { SimulatedServer, Socket } from './simulated-server.ts';
import type { Machine } from './virtual-time.ts';

/** Each end learns of a drop within this time. */
const NOTICE_MS = 300;

export interface ClientEnd extends Machine {
  opened(): void;
  closed(): void;
  receive(bytes: Uint8Array): void;
  /** The server will not have it, or not any more. */
  refused(reason: DropReason | Error): void;
}

/** A client's sockets to the server, one after another. */
export class SimulatedConnection {
  readonly traffic = { bytesSent: 0, bytesReceived: 0, messagesSent: 0, messagesReceived: 0, drops: 0 };
  /** The tick of each that has come. */
  readonly snapshots: number[] = [];
  /** Whether it has a socket, or will try for one. */
  wanted = false;
  readonly #id: string;
  readonly #watch: boolean;
  readonly #line: Line;
  readonly #server: SimulatedServer;
  readonly #client: ClientEnd;
  #current: { readonly up: Pipe; readonly down: Pipe; readonly socket: Socket } | undefined;
  /** Whether the client takes its socket to be open. */
  #open = false;
  #admitted = false;
  #cancelTimer: (() => void) | undefined;

  constructor(id: string, watch: boolean, line: Line, server: SimulatedServer, client: ClientEnd) {
    [this.#id, this.#watch, this.#line, this.#server, this.#client] = [id, watch, line, server, client];
  }

  /** A first socket is let in `atOnce`, so that seats go in the order of joining. */
  connect(atOnce: boolean = false): void {
    this.wanted = true;
    if (this.#current) return;
    const [server, client] = [this.#server, this.#client];
    const [up, down] = [new Pipe(this.#line, server), new Pipe(this.#line, client)];
    const socket: Socket = {
      send: (bytes) => down.send(() => this.#receive(bytes)),
      close: (reason) => {
        if (this.#current?.socket !== socket) return;
        if (reason) down.send(() => this.#refuse(reason));
        else this.drop(true);
      },
    };
    this.#current = { up, down, socket };
    if (atOnce) this.#admit(socket, down);
    else up.send(() => this.#admit(socket, down));
    this.planDrop();
  }

  send(bytes: Uint8Array): void {
    if (!this.#open) return;
    this.traffic.bytesSent += bytes.length;
    this.traffic.messagesSent++;
    this.#current?.up.send(() => this.#server.match.receive(this.#id, bytes));
  }

  /** Breaks the socket, which each end notices a little later. */
  drop(comesBack: boolean): void {
    const { time, random, network } = this.#line;
    const socket = this.#current?.socket;
    this.#break();
    this.wanted = comesBack;
    if (!socket) return;
    this.traffic.drops++;
    time.after(NOTICE_MS * random(), this.#server, () => {
      if (this.#server.sockets.get(this.#id) === socket) this.#server.match.disconnect(this.#id);
    });
    const noticedMs = NOTICE_MS * random();
    time.after(noticedMs, this.#client, () => this.#current ?? this.#noteClosed());
    if (comesBack) this.#cancelTimer = time.after(noticedMs + network.reconnectMs, this.#client, () => this.connect());
  }

  leave(): void {
    this.#cancelTimer?.();
    this.#current?.up.send(() => this.#server.match.leave(this.#id));
    this.#current?.down.break();
    this.#current = undefined;
    this.wanted = this.#open = false;
  }

  /** Call when the network has changed. */
  planDrop(): void {
    const { time, random, network } = this.#line;
    if (!this.#current) return;
    this.#cancelTimer?.();
    if (network.dropsPerMinute === 0) return;
    const inMs = (-Math.log(1 - random()) * 60_000) / network.dropsPerMinute;
    this.#cancelTimer = time.after(inMs, undefined, () => this.drop(true));
  }

  #admit(socket: Socket, down: Pipe): void {
    const { match, sockets } = this.#server;
    // One who watches has no place to lose, and joins anew.
    if (this.#admitted && !this.#watch && !match.has(this.#id))
      return socket.close({ code: 'timeout', message: 'The client came back after its seat was given up.' });
    try {
      match.join(this.#id, { watch: this.#watch });
    } catch (error) {
      return down.send(() => this.#refuse(error as Error));
    }
    this.#admitted = true;
    sockets.set(this.#id, socket);
    down.send(() => {
      this.#noteClosed();
      this.#open = true;
      this.#client.opened();
    });
  }

  #receive(bytes: Uint8Array): void {
    this.traffic.bytesReceived += bytes.length;
    this.traffic.messagesReceived++;
    const message = readToClient(bytes);
    if (message.type === 'start' && message.snapshot) this.snapshots.push(message.tick);
    this.#client.receive(bytes);
  }

  #refuse(reason: DropReason | Error): void {
    this.#break();
    this.wanted = false;
    this.#noteClosed();
    this.#client.refused(reason);
  }

  #break(): void {
    this.#cancelTimer?.();
    this.#current?.up.break();
    this.#current?.down.break();
    this.#current = undefined;
  }

  #noteClosed(): void {
    if (this.#open) this.#client.closed();
    this.#open = false;
  }
}
