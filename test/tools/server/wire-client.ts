import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Client, type Room } from '@colyseus/sdk';
import { ChangeCodec } from '../../../actors/conductor/players/change-codec.ts';
import { Bundle } from '../../../actors/hosts/node/bundle.ts';
import { buildIdOf } from '../../../actors/protocol/build-id.ts';
import { readToClient, writeToServer } from '../../../actors/protocol/match-wire.ts';
import { PROTOCOL_VERSION, type ConfirmedTick, type Start, type ToServer } from '../../../actors/protocol/match.ts';
import { CLOSING, MATCH_BYTES, ROOM_TYPE, WELCOME, mayAskAgain, readRefusal } from '../../../actors/protocol/room.ts';
import type { JoinRequest, Refusal, Welcome } from '../../../actors/protocol/room.ts';

/** What a client must know of a game to speak to its server. */
export interface WireGame {
  readonly build: string;
  hold(action: string, x?: number, y?: number): Uint8Array;
  emit(event: string, fields: Record<string, string>): Uint8Array;
}

export async function wireGame(file: URL): Promise<WireGame> {
  const bundle = new Bundle();
  const game = await bundle.load(fileURLToPath(file), false).finally(() => bundle.remove());
  const [codec, actions] = [new ChangeCodec(game), [...game.input.actions.keys()]];
  return {
    build: buildIdOf(game),
    hold: (action, x = 1, y = 0) => codec.write({ type: 'hold', action: actions.indexOf(action), x, y }),
    emit: (event, fields) => codec.write({ type: 'event', event, fields }),
  };
}

export type Request = Partial<JoinRequest>;

/** A client that speaks the protocol and runs no game. */
export class WireClient {
  readonly room: Room;
  readonly closed: Promise<Refusal | undefined>;
  welcome!: Welcome;
  start: Start | undefined;
  /** The first tick that is not confirmed. */
  end = 0;
  readonly ticks: ConfirmedTick[] = [];
  keepsTicks = true;
  readonly #game: WireGame;
  readonly #events = new EventEmitter();
  #gone: string | undefined;
  #clock: number | undefined;

  /** Follows redirects. Rejects with the `Refusal` if there is one. */
  static async join(url: string, game: WireGame, request: Request = {}): Promise<WireClient> {
    let room;
    try {
      room = await new Client(url).joinOrCreate(ROOM_TYPE, {
        protocol: PROTOCOL_VERSION,
        build: game.build,
        ...request,
      });
    } catch (error) {
      const refusal = readRefusal((error as Error).message);
      if (refusal?.url) return WireClient.join(refusal.url, game, request);
      throw refusal ?? error;
    }
    const client = new WireClient(room, game);
    await client.until(() => client.welcome !== undefined);
    return client;
  }

  private constructor(room: Room, game: WireGame) {
    [this.room, this.#game] = [room, game];
    room.reconnection.enabled = false;
    let closing: Refusal | undefined;
    room.onMessage(WELCOME, (welcome: Welcome) => ((this.welcome = welcome), this.#events.emit('news')));
    room.onMessage(CLOSING, (refusal: Refusal) => (closing = refusal));
    room.onMessage(MATCH_BYTES, (bytes: Uint8Array) => {
      const message = readToClient(new Uint8Array(bytes));
      if (message.type === 'start') [this.start, this.end] = [message, message.tick];
      if (message.type === 'pong') this.#clock = message.clock;
      if (message.type === 'ticks') this.end = message.end;
      if (message.type === 'ticks' && this.keepsTicks) this.ticks.push(...message.ticks);
      this.#events.emit('news');
    });
    this.closed = new Promise((resolve) =>
      room.onLeave((code) => {
        this.#gone = closing?.message ?? `code ${code}`;
        this.#events.emit('news');
        resolve(closing);
      }),
    );
  }

  send(message: ToServer): void {
    this.room.sendBytes(MATCH_BYTES, writeToServer(message));
  }

  async sync(have?: number): Promise<this> {
    this.start = undefined;
    this.send({ type: 'sync', id: 1, have });
    await this.until(() => this.start !== undefined);
    return this;
  }

  /** The server's time in ticks, which it tells whether or not it confirms any. */
  async clock(): Promise<number> {
    this.#clock = undefined;
    this.send({ type: 'ping', id: 0 });
    await this.until(() => this.#clock !== undefined);
    return this.#clock!;
  }

  hold(action: string, x?: number, y?: number): void {
    this.send({ type: 'input', tick: this.end + 4, change: this.#game.hold(action, x, y) });
  }

  async until(met: () => boolean): Promise<void> {
    while (!met()) {
      if (this.#gone !== undefined) throw new Error(`The socket has closed: ${this.#gone}`);
      await once(this.#events, 'news');
    }
  }

  /** Waits for that many more confirmed ticks. */
  advance(ticks: number): Promise<void> {
    const end = this.end + ticks;
    return this.until(() => this.end >= end);
  }

  /** Closes the socket without giving the seat up. */
  async drop(): Promise<void> {
    this.room.connection.close(3000);
    await this.closed;
  }

  /** Asks for its seat until it gets it, or is refused for good. */
  async comeBack(url: string, request: Request = {}): Promise<WireClient> {
    const { code, seatKey } = this.welcome;
    for (;;) {
      try {
        return await WireClient.join(url, this.#game, { code, seatKey, ...request });
      } catch (error) {
        if (!(error instanceof Error) && !mayAskAgain(error as Refusal)) throw error;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    }
  }
}
