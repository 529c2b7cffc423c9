import { join } from 'node:path';
import sirv from 'sirv';
import type { Plugin } from 'vite';
import { checkout } from '../scripts/run.js';
import { writeReference } from './reference.js';

const FOLDER = join(checkout, 'node_modules/.cache/reference');

const WAITING = `<!doctype html>
<html lang="en">
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <meta name="color-scheme" content="light dark" />
  <title>API reference · Stagecue</title>
  <link rel="icon" href="data:," />
  <p role="status" style="margin: 30vh 1rem; text-align: center; font: 1.125rem system-ui">
    The API reference is being made from the source. It opens here in some seconds.
  </p>
  <script>fetch(location.href, { method: 'HEAD' }).then(() => location.reload());</script>
</html>`;

/** Serves the API reference under `/reference/`. TypeDoc writes it at the first visit, which gets a page that waits. */
export function serveReference(): Plugin {
  return {
    name: 'stagecue:reference',
    configureServer({ httpServer, middlewares }) {
      const files = sirv(FOLDER, { dev: true });
      const closing = new AbortController();
      httpServer?.once('close', () => closing.abort());
      let writing: Promise<void> | undefined;
      let ended = false;
      middlewares.use('/reference', (request, response, next) => {
        if (request.originalUrl === '/reference')
          return void response.writeHead(302, { Location: '/reference/' }).end();
        writing ??= writeReference(FOLDER, closing.signal).finally(() => (ended = true));
        const waits = !ended && request.headers.accept?.includes('text/html');
        if (waits) response.writeHead(202, { 'Content-Type': 'text/html; charset=utf-8' }).end(WAITING);
        writing.then(
          () => waits || files(request, response),
          (error) => waits || next(error),
        );
      });
    },
  };
}
