import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

export interface Relay {
  readonly port: number;
  /** While this is true, it closes each new socket at once. */
  isDown: boolean;
  /** Closes the sockets that there are. */
  cut(): void;
  /** Leaves them open, and passes nothing on. */
  mute(): void;
  close(): Promise<void>;
}

/** A stretch of network in front of a test's own server, on loopback, which the test can break. */
export async function openRelay(target: number): Promise<Relay> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (near) => {
    if (relay.isDown) return void near.destroy();
    const far = connect({ host: '127.0.0.1', port: target, noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => sockets.delete(from));
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const relay: Relay = {
    port: (server.address() as AddressInfo).port,
    isDown: false,
    cut: () => sockets.forEach((socket) => socket.destroy()),
    mute: () => sockets.forEach((socket) => socket.unpipe()),
    close: async () => void (relay.cut(), await once(server.close(), 'close')),
  };
  return relay;
}
