import { connect, createServer, type Server, type Socket } from 'node:net';

export interface Link {
  readonly bitsPerSecond: number;
  readonly roundTripMs: number;
}

const PIECE_BYTES = 8192;

/** One direction of a link, which all connections share. Gives when bytes that are sent at a time will have come. */
function direction({ bitsPerSecond, roundTripMs }: Link): (bytes: number, at: number) => number {
  let freeAt = 0;
  return (bytes, at) => {
    const takes = (bytes * 8000) / bitsPerSecond;
    freeAt = Math.max(freeAt, performance.now()) + takes;
    return Math.max(freeAt, at + takes) + roundTripMs / 2;
  };
}

function carry(from: Socket, to: Socket, arrival: ReturnType<typeof direction>, opensAt: number): void {
  let last = Promise.resolve();
  const deliver = (at: number, act: () => void) => {
    last = last.then(async () => {
      if (at > performance.now()) await new Promise((resolve) => setTimeout(resolve, at - performance.now()));
      act();
    });
  };
  from.on('data', (data) => {
    for (let start = 0; start < data.length; start += PIECE_BYTES) {
      const piece = data.subarray(start, start + PIECE_BYTES);
      deliver(arrival(piece.length, opensAt), () => to.write(piece));
    }
  });
  from.on('close', () => deliver(0, () => to.destroy()));
  from.on('error', () => undefined);
}

/**
 * A way to a port of this machine that delays each byte, so it slows every thread's requests, and TLS. A new connection
 * costs a round trip. Nothing is lost, and there is no slow start.
 */
export function slowLinkTo(port: number, link: Link): Server {
  const [up, down] = [direction(link), direction(link)];
  return createServer({ noDelay: true }, (client) => {
    const server = connect({ port, host: '127.0.0.1', noDelay: true });
    carry(client, server, up, performance.now() + link.roundTripMs);
    carry(server, client, down, 0);
  });
}
