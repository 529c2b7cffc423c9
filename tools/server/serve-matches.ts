import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { DEFAULT_PORT } from '../../actors/protocol/room.ts';
import { checkOptions, checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { httpRoutes } from './http-routes.ts';
import { openMatchRoom } from './match-room.ts';
import { mount } from './mount.ts';
import { ROOM_OPTIONS, settleOptions, type MatchRoomOptions } from './setup/options.ts';
import { loadColyseus, loadTransport, type Colyseus } from './setup/peers.ts';
import { within } from './joining/within.ts';

/** The options of `serveMatches`. */
export interface ServeMatchesOptions extends MatchRoomOptions {
  /** 2567 by default, and 0 for any that is free. */
  readonly port?: number;
  /** `127.0.0.1` by default, which only this machine reaches. `0.0.0.0` is every interface. */
  readonly host?: string;
  /** An HTTP or HTTPS server to use, in place of `port` and `host`. It gets all requests but those under `path`. */
  readonly server?: Server;
  /** Such as `/match`. */
  readonly path?: string;
}

/** What `serveMatches` gives. */
export interface MatchServer {
  /** What `connect` takes. On a `server` that does not listen yet, it is only the path. */
  readonly url: string;
  /** Ends the matches, or with Redis hands them on, and waits for their results. A `server` goes on listening. */
  close(): Promise<void>;
}

const ANY_HOST = ['0.0.0.0', '::'];
/** Room for Colyseus's framing, and for the match to refuse a message that is a little too large with its reason. */
const PAYLOAD_MARGIN = 1024;
const CLOSE_MS = 1000;
const FORGET_MS = 60_000;

let servers = 0;
let matchMaking: Promise<void> | undefined;

/** Colyseus has one match-maker for a process, which a server of the user's own may have set up. */
async function startMatchMaker({ matchMaker, LocalPresence, LocalDriver }: Colyseus): Promise<void> {
  if (matchMaker.state !== undefined) return;
  await matchMaker.setup(new LocalPresence(), new LocalDriver());
  await matchMaker.accept(true);
}

async function listen(port: number, host: string): Promise<Server> {
  const server = createServer({ requestTimeout: 15_000, headersTimeout: 10_000 }, (_request, response) =>
    response.writeHead(503, { 'Access-Control-Allow-Origin': '*' }).end(),
  );
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program is listening there' : message;
    throw new GameError(`The server cannot listen on ${host}:${port}: ${cause}.\nChoose another port or host.`);
  }
  return server;
}

/** `exact` is whether that is its only address. */
function addressOf(server: Server, path: string): { url: string; exact: boolean } {
  const { address, port } = (server.address() ?? {}) as Partial<AddressInfo>;
  if (address === undefined) return { url: path, exact: false };
  const exact = !ANY_HOST.includes(address);
  const host = exact ? (address.includes(':') ? `[${address}]` : address) : 'localhost';
  return { url: `${server instanceof TlsServer ? 'wss' : 'ws'}://${host}:${port}${path}`, exact };
}

function checkPlace({ server, port, host, path = '' }: ServeMatchesOptions): string {
  if (typeof path !== 'string' || !/^(\/[\w.~@-]+)*\/?$/.test(path))
    throw new GameError(`\`path\` is ${shown(path)}.\nWrite it as '/match'.`);
  if (host !== undefined && (typeof host !== 'string' || host === ''))
    throw new GameError(`\`host\` is ${shown(host)}.\nPass an address, such as '0.0.0.0' for every interface.`);
  if (server && (port !== undefined || host !== undefined))
    throw new GameError('serveMatches() got a `server`, which has its own port and host.\nLeave those out.');
  if (port !== undefined) checkWhole('The port', port, 0, 65_535);
  return path.replace(/\/$/, '');
}

/** Hosts matches of a game, and resolves when clients can join. `game` is the file whose default export is the game. */
export async function serveMatches(game: string | URL, options: ServeMatchesOptions = {}): Promise<MatchServer> {
  checkOptions('serveMatches()', options, [...ROOM_OPTIONS, 'port', 'host', 'server', 'path']);
  const [path, settled] = [checkPlace(options), settleOptions(options)];
  const [colyseus, { WebSocketTransport }] = await Promise.all([loadColyseus(), loadTransport()]);
  await (matchMaking ??= startMatchMaker(colyseus));
  const server = options.server ?? (await listen(options.port ?? DEFAULT_PORT, options.host ?? '127.0.0.1'));
  const stopListening = async (): Promise<void> => {
    if (options.server) return;
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  };
  const { url, exact } = addressOf(server, path);
  const publicUrl = settled.publicUrl ?? (exact ? url : undefined);
  const room = await openMatchRoom(game, { ...settled, publicUrl }).catch(async (error: unknown) => {
    await stopListening();
    throw error;
  });

  const { matchMaker, createAuthContext } = colyseus;
  const type = `stagecue-${++servers}`;
  matchMaker.defineRoomType(type, room);
  // The transport would take every upgrade of a server that it was given, and never let go of it.
  const [relay, sockets] = [createServer(), new Set<Duplex>()];
  const maxPayload = settled.limits.messageBytes + PAYLOAD_MARGIN;
  const transport = new WebSocketTransport({ noServer: true, maxPayload }).attachToServer(relay);
  const join = async (sent: unknown, { headers }: IncomingMessage): Promise<object> => {
    const context = createAuthContext({ headers: headers as Record<string, string> });
    const reservation = await matchMaker.joinOrCreate(type, sent, context);
    // Behind a load balancer, the socket must come to the process that answered.
    return { ...reservation, publicAddress: settled.publicUrl?.replace(/^wss?:\/\//, '') };
  };
  const unmount = mount(server, path, {
    request: httpRoutes(join),
    upgrade(request, socket, head) {
      sockets.add(socket.once('close', () => sockets.delete(socket)));
      relay.emit('upgrade', request, socket, head);
    },
  });

  async function close(): Promise<void> {
    await room.close();
    unmount();
    // Colyseus throws if a room outlives its type, and does not tell when the last has gone.
    setTimeout(() => matchMaker.removeRoomType(type), FORGET_MS).unref();
    const closed = [...sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve)));
    await within(CLOSE_MS, Promise.all(closed));
    for (const socket of sockets) socket.destroy();
    transport.shutdown();
    relay.emit('close');
    await stopListening();
  }
  let closing: Promise<void> | undefined;
  return {
    get url() {
      return settled.publicUrl ?? (options.server ? addressOf(server, path).url : url);
    },
    close: () => (closing ??= close()),
  };
}
