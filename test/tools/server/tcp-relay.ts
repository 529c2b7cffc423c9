import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Stands between clients and a server on this machine, counts their bytes, and can part them. `target` is a URL or a socket's path. */
export async function startRelay(target: string) {
  const { protocol = 'ws:', port } = URL.canParse(target) ? new URL(target) : {};
  const [sockets, bytes] = [new Set<Socket>(), { up: 0, down: 0 }];
  let open = true;
  const pass = (from: Socket, to: Socket, way: keyof typeof bytes): void => {
    sockets.add(from.setNoDelay());
    from.on('data', (chunk) => ((bytes[way] += chunk.length), to.write(chunk)));
    from.on('error', () => to.destroy()).on('close', () => (sockets.delete(from), to.end()));
  };
  const server = createServer((near) => {
    if (!open) return void near.destroy();
    const far = port ? connect(Number(port), '127.0.0.1') : connect(target);
    pass(near, far, 'up');
    pass(far, near, 'down');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = (): void => sockets.forEach((socket) => socket.destroy());
  return {
    url: `${protocol}//127.0.0.1:${(server.address() as AddressInfo).port}`,
    bytes,
    /** Ends the connections that there are. */
    cut,
    /** While it is shut, it takes no new ones either. */
    shut: () => ((open = false), cut()),
    reopen: () => void (open = true),
    /** Reads no more from either side. */
    stall: () => sockets.forEach((socket) => socket.pause()),
    close: async () => void (cut(), await once(server.close(), 'close')),
  };
}
