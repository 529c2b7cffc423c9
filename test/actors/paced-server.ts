import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

const PIECE_MS = 20;

export interface Pace {
  /** How many pieces the file is sent in, one every 20 ms. */
  pieces?: number;
  /** No byte past this is sent until it is raised. */
  upTo?: number;
  /** Whether the response has a Content-Length. */
  length?: boolean;
  encoding?: string;
}

/** A slow line. It answers `atOnce` requests at a time, and keeps the rest waiting. */
export async function openPacedServer({ atOnce = Infinity } = {}) {
  const files = new Map<string, Pace & { bytes: Buffer }>();
  const [requests, aborted]: string[][] = [[], []];
  let active = 0;
  const server = createServer(async (request, response) => {
    const name = (request.url as string).slice(1);
    const file = files.get(name);
    requests.push(name);
    if (!file) return void response.writeHead(404).end();
    const { bytes, pieces = 1, length = true, encoding } = file;
    while (active >= atOnce) await delay(PIECE_MS);
    active++;
    response.setHeader('access-control-allow-origin', '*');
    if (length) response.setHeader('content-length', bytes.length);
    if (encoding) response.setHeader('content-encoding', encoding);
    response.flushHeaders();
    for (let at = 0; !response.destroyed; await delay(PIECE_MS)) {
      const end = Math.min(at + Math.ceil(bytes.length / pieces), file.upTo ?? Infinity, bytes.length);
      response.write(bytes.subarray(at, end));
      if ((at = end) === bytes.length) break;
    }
    if (response.destroyed) aborted.push(name);
    response.end();
    active--;
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    requests,
    aborted,
    options: { assetBase: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` },
    /** Gives the file's pace, which may be changed while it is sent. */
    serve(name: string, bytes: string | Uint8Array, pace: Pace = {}): Pace {
      files.set(name, { ...pace, bytes: Buffer.from(bytes) });
      return files.get(name) as Pace;
    },
  };
}
