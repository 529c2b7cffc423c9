import type { AuthContext, Client, Room } from '@colyseus/core';
import { MATCH_BYTES } from '../../actors/protocol/room.ts';
import { checkOptions } from '../../src/errors/checks.ts';
import { ClientSocket } from './client-socket.ts';
import { newSecret } from './joining/codes.ts';
import type { HostedMatch } from './matches/hosted-match.ts';
import { RESERVATION_MS } from './matches/match-clients.ts';
import { MatchService, type Admission } from './matches/match-service.ts';
import { ROOM_OPTIONS, settleOptions, type MatchRoomOptions, type Settled } from './setup/options.ts';
import { loadColyseus, type Colyseus } from './setup/peers.ts';
import { Refused } from './joining/refused.ts';

/** A Colyseus room whose every instance is one match. */
export interface MatchRoom {
  new (): Room;
  /** Ends its matches, or with Redis hands them on, and ends its threads. Colyseus's graceful shutdown does this too. */
  close(): Promise<void>;
}

const MALFORMED = 'It sent a malformed message.';
/** The code of a socket's error after a message that is larger than `maxPayload`. */
const TOO_LARGE = 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';

/** Secrets that stand for things while they pass through Colyseus, where a client's options pass too. */
class Tickets<T> {
  readonly #things = new Map<unknown, T>();

  issue(thing: T): string {
    const ticket = newSecret();
    this.#things.set(ticket, thing);
    setTimeout(() => this.#things.delete(ticket), RESERVATION_MS).unref();
    return ticket;
  }

  redeem(ticket: unknown): T {
    const thing = this.#things.get(ticket);
    if (!this.#things.delete(ticket)) throw new Refused('moved', 'The place is no longer kept. Use joinOrCreate.');
    return thing as T;
  }
}

function defineRoom(colyseus: Colyseus, service: MatchService): MatchRoom {
  const { matchMaker, ClientState, CloseCode, Protocol } = colyseus;
  const [newRooms, admissions] = [new Tickets<HostedMatch>(), new Tickets<Admission>()];
  /** What Colyseus finds each match's room by. */
  const listings = new WeakMap<HostedMatch, Promise<string>>();
  const sockets = new WeakMap<Client, ClientSocket>();

  class StagecueRoom extends colyseus.Room {
    static close(): Promise<void> {
      return service.close();
    }

    /** Chooses the match, and points Colyseus's own search at its room. */
    static override async onAuth(_token: string, options: { match?: string }, context: AuthContext): Promise<object> {
      const admission = await service.admit(options, context.headers);
      const { match } = admission;
      const handler = Object.values(matchMaker.getAllHandlers()).find(
        ({ klass }) => klass === StagecueRoom || klass.prototype instanceof StagecueRoom,
      );
      if (!handler) throw new Refused('busy', 'The server is stopping.');
      handler.filterBy(['match']);
      if (!listings.has(match)) {
        // Not the code, since a lobby can show a room's metadata to anyone.
        const listing = { match: newSecret(), ticket: newRooms.issue(match) };
        listings.set(
          match,
          matchMaker.handleCreateRoom(handler.name, listing).then(() => listing.match),
        );
      }
      options.match = await listings.get(match);
      return { ticket: admissions.issue(admission) };
    }

    #match: HostedMatch | undefined;

    override onCreate({ ticket }: { ticket?: unknown }): void {
      const match = (this.#match = newRooms.redeem(ticket));
      // There is no state to patch, but the room's clock runs at this rate.
      this.patchRate = 1000;
      this.autoDispose = false;
      this.seatReservationTimeout = RESERVATION_MS / 1000;
      this.clock.setInterval(() => this.clients.forEach((client) => sockets.get(client)?.checkUnsent()), 1000);
      this.onMessage('*', (client) => sockets.get(client)?.drop('limit', 'It sent a message of an unknown type.'));
      void match.closed
        .then(() => listings.get(match))
        .then(
          () => this.disconnect(CloseCode.GOING_AWAY),
          () => undefined,
        );
    }

    override async onJoin(client: Client, _options: unknown, auth?: { ticket?: unknown }): Promise<void> {
      const admission = admissions.redeem(auth?.ticket);
      if (admission.match !== this.#match) throw new Refused('request', 'That is another match. Use joinOrCreate.');
      const socket = new ClientSocket(client, admission, service.limits);
      sockets.set(client, socket);
      client.ref.on('error', ({ code }: NodeJS.ErrnoException) => {
        if (code === TOO_LARGE) socket.drop('limit', 'It sent a message that is too large.');
      });
      await admission.match.attach(admission.place, socket);
    }

    override onLeave(client: Client, code?: number): void {
      sockets.get(client)?.closed(code === CloseCode.CONSENTED);
    }

    override onBeforeShutdown(): void {
      void service.close();
    }

    override async onDispose(): Promise<void> {
      if (matchMaker.state === matchMaker.MatchMakerState.SHUTTING_DOWN) await service.close();
      else await this.#match?.close({ reason: 'ended', message: 'The server has closed the match.' });
    }
  }

  // Colyseus throws on some malformed frames, in the socket's listener, which would end the process. It has no hook there.
  const onFrame = Reflect.get(colyseus.Room.prototype, '_onMessage') as (client: Client, frame: Buffer) => void;
  Reflect.set(StagecueRoom.prototype, '_onMessage', function (this: Room, client: Client, frame: Buffer) {
    const socket = sockets.get(client);
    if (!socket?.open) return;
    const bytes = frame instanceof Uint8Array ? frame : new Uint8Array(frame);
    if (bytes[0] === Protocol.ROOM_DATA_BYTES && bytes[1] === MATCH_BYTES && client.state === ClientState.JOINED)
      return socket.receive(bytes.subarray(2));
    try {
      if (socket.countFrame()) onFrame.call(this, client, frame);
      // On others it closes the socket itself.
      if (!socket.open) socket.drop('limit', MALFORMED);
    } catch {
      socket.drop('limit', MALFORMED);
    }
  });
  return StagecueRoom;
}

export async function openMatchRoom(game: string | URL, options: Settled): Promise<MatchRoom> {
  const colyseus = await loadColyseus();
  return defineRoom(colyseus, await MatchService.open(game, options));
}

/**
 * Makes the room for a Colyseus server of one's own, which defines it as `stagecue`. `game` is the file whose default
 * export is the game.
 */
export async function createMatchRoom(game: string | URL, options: MatchRoomOptions = {}): Promise<MatchRoom> {
  checkOptions('createMatchRoom()', options, ROOM_OPTIONS);
  return openMatchRoom(game, settleOptions(options));
}
