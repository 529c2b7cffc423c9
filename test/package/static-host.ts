import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Site } from '../browser/harness.ts';

const SUB_PATH = '/games/coins/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export interface Download {
  readonly file: string;
  readonly gzipped: number;
  /** By `Date.now()`. */
  readonly at: number;
}

export interface StaticHost extends Site {
  readonly downloads: Download[];
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, '/'));
}

/** Serves a folder under a sub-path, gzipped and cacheable, with no other header than those given. */
export async function hostStatically(folder: string, headers: Record<string, string> = {}): Promise<StaticHost> {
  const served = filesIn(folder).filter((file) => extname(file) in TYPES);
  const bodies = new Map(served.map((file) => [file, gzipSync(readFileSync(join(folder, file)))]));
  const downloads: Download[] = [];
  const server = createServer(({ url = '' }, response) => {
    const file = url.slice(SUB_PATH.length) || 'index.html';
    const body = url.startsWith(SUB_PATH) && bodies.get(file);
    if (!body) return void response.writeHead(404).end();
    downloads.push({ file, gzipped: body.length, at: Date.now() });
    const usual = { 'Content-Type': TYPES[extname(file)], 'Content-Encoding': 'gzip', 'Cache-Control': 'max-age=600' };
    response.writeHead(200, { ...usual, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    downloads,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
