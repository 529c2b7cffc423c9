import { join } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite';
import { checkout } from '../scripts/run.js';

const BASE = '/manual/';

async function startManual({ httpServer, config }: ViteDevServer): Promise<ViteDevServer> {
  const { createServer } = await import('vitepress');
  return createServer(join(checkout, 'site'), {
    base: BASE,
    middlewareMode: true,
    allowedHosts: config.server.allowedHosts,
    ws: httpServer ? { server: httpServer } : false,
  });
}

/** Serves the manual under `/manual/`. VitePress starts with the first visit, so that the examples do not wait for it. */
export function serveManual(): Plugin {
  return {
    name: 'stagecue:manual',
    configureServer(server) {
      let manual: Promise<ViteDevServer> | undefined;
      server.httpServer?.once('close', () => void manual?.then((started) => started.close()));
      server.middlewares.use((request, response, next) => {
        if (`${request.url}/` === BASE) return void response.writeHead(302, { Location: BASE }).end();
        if (!request.url?.startsWith(BASE)) return next();
        (manual ??= startManual(server)).then(
          ({ middlewares }) =>
            middlewares(request, response, (error?: unknown) => (error ? next(error) : response.writeHead(404).end())),
          (error) => {
            manual = undefined;
            next(error);
          },
        );
      });
      const printUrls = server.printUrls;
      server.printUrls = () => {
        printUrls();
        const [address] = [...(server.resolvedUrls?.local ?? []), ...(server.resolvedUrls?.network ?? [])];
        server.config.logger.info(`  ➜  Manual:  ${new URL(BASE, address)}`);
      };
    },
  };
}
