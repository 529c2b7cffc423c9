import { mkdtemp, rm } from 'node:fs/promises';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue } from '../../tools/vite/index.ts';

export interface SiteOptions {
  /** The folder to serve: a URL, an absolute path, or a path from the top of the checkout. */
  readonly root: string | URL;
  /** Whether pages are cross-origin isolated. Default `true`. */
  readonly isolated?: boolean;
}

export interface Site {
  /** Ends in a slash. */
  readonly url: string;
  close(): Promise<void>;
}

const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Serves a folder through Vite on a free loopback port, with `stagecue` resolved to the source. */
export async function startSite({ root, isolated = true }: SiteOptions): Promise<Site> {
  // A cache of its own, because a server that bundles dependencies replaces the files another is serving.
  const cacheDir = await mkdtemp(join(tmpdir(), 'stagecue-site-'));
  const http = createHttpServer();
  const vite = await createServer({
    configFile: false,
    root: root instanceof URL ? fileURLToPath(root) : resolve(checkout, root),
    cacheDir,
    appType: 'mpa',
    logLevel: 'warn',
    plugins: [stagecue({ isolate: isolated }), fromSource()],
    // With no watcher, an edit made during a run cannot reload the page under a test.
    server: { middlewareMode: true, watch: null, ws: { server: http }, forwardConsole: false },
  });
  http.on('request', vite.middlewares);
  await new Promise<void>((listening) => http.listen(0, '127.0.0.1', listening));
  return {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/`,
    async close() {
      await vite.close();
      http.closeAllConnections();
      await new Promise((closed) => http.close(closed));
      await rm(cacheDir, { recursive: true, force: true });
    },
  };
}
