import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createSecureServer } from 'node:http2';
import type { AddressInfo, Server, Socket } from 'node:net';
import { extname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Site } from '../browser/harness.ts';
import type { Certificate } from './certificate.ts';
import { slowLinkTo, type Link } from './slow-link.ts';

const SUB_PATH = '/games/coins/';
/** No file changes while it is served. */
const ETag = '"1"';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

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

export interface HostOptions {
  /** With one, the host speaks HTTP/2 over TLS. Without, it speaks HTTP/1.1. */
  readonly certificate?: Certificate;
  readonly link?: Link;
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** Serves a folder under a sub-path, gzipped and cacheable, with no other header than those given. */
export async function hostStatically(
  folder: string,
  headers: Record<string, string> = {},
  { certificate, link }: HostOptions = {},
): Promise<StaticHost> {
  const served = filesIn(folder).filter((file) => extname(file) !== '.map');
  const bodies = new Map(served.map((file) => [file, gzipSync(readFileSync(join(folder, file)))]));
  const downloads: Download[] = [];
  const answer = (request: IncomingMessage, response: ServerResponse) => {
    const { url = '' } = request;
    const file = url.slice(SUB_PATH.length).replace(/(?<=^|\/)$/, 'index.html');
    const body = url.startsWith(SUB_PATH) && bodies.get(file);
    if (!body) return void response.writeHead(404).end();
    const usual = {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Cache-Control': 'max-age=600',
      ETag,
      ...headers,
    };
    if (request.headers['if-none-match'] === ETag) return void response.writeHead(304, usual).end();
    downloads.push({ file, gzipped: body.length, at: Date.now() });
    response.writeHead(200, { ...usual, 'Content-Encoding': 'gzip' }).end(body);
  };
  const server: Server = certificate ? createSecureServer(certificate) : createServer();
  const port = await listen(server.on('request', answer));
  const front = link && slowLinkTo(port, link);
  const servers = front ? [front, server] : [server];
  const sockets: Socket[] = [];
  for (const each of servers) each.on('connection', (socket) => sockets.push(socket));
  return {
    url: `${certificate ? 'https' : 'http'}://127.0.0.1:${front ? await listen(front) : port}${SUB_PATH}`,
    downloads,
    async close() {
      for (const socket of sockets) socket.destroy();
      await Promise.all(servers.map((each) => new Promise((resolve) => each.close(resolve))));
    },
  };
}
