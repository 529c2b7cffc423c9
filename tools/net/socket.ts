import { Client, type Room } from '@colyseus/sdk';
import {
  CLOSING,
  MATCH_BYTES,
  ROOM_TYPE,
  WELCOME,
  readRefusal,
  type JoinRequest,
  type Refusal,
  type Welcome,
} from '../../actors/protocol/room.ts';

/** How long a socket has to close politely. */
const CLOSING_MS = 1000;

export interface SocketListener {
  receive(bytes: Uint8Array): void;
  /** Without a refusal, it was the network. */
  closed(refusal: Refusal | undefined): void;
}

/** One socket to one match. Nothing else here knows Colyseus. */
export interface Socket {
  readonly welcome: Welcome;
  listen(listener: SocketListener): void;
  send(bytes: Uint8Array): void;
  ping(answered: () => void): void;
  /** `leaving` gives the seat up. The listener hears no more. */
  close(leaving: boolean): void;
}

export type Answer = { readonly socket: Socket } | { readonly refusal: Refusal } | { readonly failure: string };

/** Shows a room as soon as it is made, so that no message is missed and a join can be broken off. */
class RoomClient extends Client {
  made: ((room: Room) => void) | undefined;

  protected override createRoom<T>(name: string): Room<unknown, T> {
    const room = super.createRoom<T>(name);
    this.made?.(room);
    return room;
  }
}

function closeRoom(room: Room, leaving: boolean): void {
  const { connection } = room;
  if (leaving && connection.isOpen) void room.leave();
  connection.events.onmessage = connection.events.onerror = (): void => undefined;
  // Colyseus would log a close before the join as unexpected.
  Object.assign(room, { joinedAtTime: 1 });
  connection.close();
  // In Node, a socket whose peer is gone would hold the process for half a minute.
  const { ws } = connection.transport as { ws?: { terminate?(): void } };
  if (ws?.terminate) setTimeout(() => ws.terminate?.(), CLOSING_MS).unref();
}

function answerOf(error: unknown): Answer {
  const { message, code } = error as { message?: string; code?: unknown };
  const refusal = readRefusal(message ?? '');
  if (refusal) return { refusal };
  if (message?.includes(`"${ROOM_TYPE}" not defined`)) {
    const fix = `On the server, write define('${ROOM_TYPE}', await createMatchRoom(…)).`;
    return { refusal: { reason: 'request', message: `The Colyseus server has no room named "${ROOM_TYPE}".\n${fix}` } };
  }
  return { failure: [message || 'the socket did not open', code && `(${String(code)})`].filter(Boolean).join(' ') };
}

/** Asks one server for a place in a match. It answers at once when `signal` aborts, and leaves nothing open. */
export function openSocket(url: string, request: JoinRequest, signal: AbortSignal): Promise<Answer> {
  return new Promise((resolve) => {
    let room: Room | undefined;
    const settle = (answer: Answer): void => {
      signal.removeEventListener('abort', abort);
      // A new seat whose key never came could not be taken back.
      if (room && !('socket' in answer)) closeRoom(room, request.seatKey === undefined);
      room = undefined;
      resolve(answer);
    };
    const abort = (): void => settle({ failure: 'it did not answer in time' });
    signal.addEventListener('abort', abort);

    const client = new RoomClient(url, { fetchFn: (input, init) => fetch(input, { ...init, signal }) });
    client.made = (made): void => {
      signal.throwIfAborted();
      room = made;
      made.reconnection.enabled = false;
      let refusal: Refusal | undefined;
      // In Node, messages that come together are all handled before the answer is.
      const early: ((listener: SocketListener) => void)[] = [];
      let tell = (news: (listener: SocketListener) => void): void => void early.push(news);
      made.onMessage(MATCH_BYTES, (bytes: Uint8Array) => tell((listener) => listener.receive(bytes)));
      made.onMessage(CLOSING, (given: Refusal) => void (refusal = given));
      made.onLeave(() => {
        if (room) settle(refusal ? { refusal } : { failure: 'it closed the socket' });
        else tell((listener) => listener.closed(refusal));
      });
      made.onMessage(WELCOME, (welcome: Welcome) => {
        const socket: Socket = {
          welcome,
          listen(listener) {
            tell = (news): void => news(listener);
            for (const news of early.splice(0)) tell(news);
          },
          send: (bytes) => void (made.connection.isOpen && made.sendBytes(MATCH_BYTES, bytes)),
          ping: (answered) => made.ping(answered),
          close(leaving) {
            tell = (): void => undefined;
            closeRoom(made, leaving);
          },
        };
        settle({ socket });
      });
    };
    client.joinOrCreate(ROOM_TYPE, request).catch((error: unknown) => settle(answerOf(error)));
  });
}
