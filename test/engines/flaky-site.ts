import { mkdtemp, readFile, readdir, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { onTestFinished } from 'vitest';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue } from '../../tools/vite/index.ts';
import { flatWave, square } from '../games/voyage-files.ts';
import { ZSTD } from '../src/formats/fixtures.ts';

export const BUILDS = ['Vite', 'Vite without shared chunks', 'esbuild'] as const;
export type Build = Map<string, string | Uint8Array>;

const root = fileURLToPath(new URL('./sites/chunks', import.meta.url));

const ASSETS = {
  'hum.wav': flatWave(0.125, 0.125),
  'tiles.png': square(64, 0x00ff00),
  'cave.tmx': `<map orientation="orthogonal" width="16" height="16" tilewidth="16" tileheight="16">
    <tileset firstgid="1" name="tiles" tilewidth="16" tileheight="16" tilecount="16" columns="4">
      <image source="tiles.png" width="64" height="64"/></tileset>
    <layer id="1" name="Ground" width="16" height="16"><data encoding="base64" compression="zstd">${ZSTD[0]}</data></layer>
  </map>`,
};

/** The files of sites/chunks, by their paths. */
export async function buildChunksSite(bundler: (typeof BUILDS)[number]): Promise<Build> {
  const outDir = await mkdtemp(join(tmpdir(), 'stagecue-chunks-'));
  const files: Build = new Map(Object.entries(ASSETS));
  if (bundler === 'esbuild') {
    const entryPoints = ['main.ts', 'worker.ts'].map((name) => join(root, name));
    const output = { outdir: outDir, format: 'esm', chunkNames: 'chunks/[name]-[hash]' } as const;
    await esbuild({ entryPoints, ...output, bundle: true, splitting: true, logLevel: 'error' });
    files.set('index.html', await readFile(join(root, 'index.html')));
  } else {
    const plugins = [stagecue({ shareChunks: bundler === 'Vite' }), fromSource()];
    const build = { outDir, emptyOutDir: false, reportCompressedSize: false };
    await vite({ configFile: false, root, logLevel: 'error', plugins, build });
  }
  for (const path of await readdir(outDir, { recursive: true })) {
    if (/\.(js|html)$/.test(path)) files.set(path, await readFile(join(outDir, path)));
  }
  await rm(outDir, { recursive: true });
  return files;
}

/**
 * Serves a build with nothing to be cached, and answers 503 to every prefetch and where `fails` says so. `count` is 1 for
 * a first request.
 */
export async function serveFlaky(files: Build, policy: string) {
  const counts = new Map<string, number>();
  const server = createServer((request, response) => {
    const path = new URL(request.url as string, site.url).pathname.slice(1).replace(/\.ts$/, '.js') || 'index.html';
    if (request.headers['sec-purpose']?.includes('prefetch')) return void response.writeHead(503).end();
    const count = (counts.get(path) ?? 0) + 1;
    counts.set(path, count);
    if (!files.has(path)) return void response.writeHead(404).end();
    if (path.endsWith('.js') && site.fails(path, count)) {
      site.failed.push(path);
      return void response.writeHead(503).end();
    }
    site.sent.add(path);
    const type = path.endsWith('.js') ? 'text/javascript' : path.endsWith('.html') ? 'text/html' : 'text/plain';
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', 'content-security-policy': policy });
    response.end(files.get(path));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    fails: (_path: string, _count: number): boolean => false,
    failed: [] as string[],
    sent: new Set<string>(),
  };
  return site;
}
