import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

export interface Routes {
  /** `path` is what follows the mount's, without the query. */
  request(path: string, request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

type Emit = (event: string, ...args: unknown[]) => boolean;

/** Takes the requests and upgrades under `base` away from the server's own listeners. Gives a function that undoes it. */
export function mount(server: Server, base: string, routes: Routes): () => void {
  const before = server.emit as Emit;
  let mounted = true;
  // Node calls every listener, and offers none a way to stop the rest.
  const emit: Emit = (event, ...args) => {
    if (mounted && (event === 'request' || event === 'upgrade')) {
      const request = args[0] as IncomingMessage;
      const [path] = (request.url ?? '').split('?');
      if (path === base || path.startsWith(`${base}/`)) {
        if (event === 'request') routes.request(path.slice(base.length), request, args[1] as ServerResponse);
        else routes.upgrade(request, args[1] as Duplex, args[2] as Buffer);
        return true;
      }
    }
    return before.call(server, event, ...args);
  };
  server.emit = emit;
  // Without a listener Node emits no upgrade.
  server.on('upgrade', refuseIfUnheard);
  return () => {
    mounted = false;
    if (server.emit === emit) server.emit = before;
    server.off('upgrade', refuseIfUnheard);
  };
}

function refuseIfUnheard(this: Server, _request: IncomingMessage, socket: Duplex): void {
  if (this.listeners('upgrade').every((listener) => listener === refuseIfUnheard)) socket.destroy();
}
