import { readdirSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { fromSource } from '../../scripts/from-source.js';
import { stagecue, type StagecueOptions } from '../../tools/vite/index.ts';

export interface BuiltSite {
  /** Each ends in a slash. */
  readonly isolatedUrl: string;
  readonly plainUrl: string;
  close(): Promise<void>;
}

/**
 * Builds a folder's pages, given from the top of the checkout, and serves them with and without isolation.
 * A worker then loads one file and not a few hundred, which is most of a browser test's time.
 */
export async function buildSite(
  folder: string,
  pages?: string[],
  options?: StagecueOptions,
  publicDir?: string,
): Promise<BuiltSite> {
  const root = resolve(fileURLToPath(new URL('../..', import.meta.url)), folder);
  const outDir = await mkdtemp(join(tmpdir(), 'stagecue-site-'));
  const input = (pages ?? readdirSync(root).filter((file) => file.endsWith('.html'))).map((page) => join(root, page));
  const config = { configFile: false, root, appType: 'mpa', logLevel: 'error' } as const;
  await build({
    ...config,
    publicDir,
    plugins: [stagecue(options), fromSource()],
    build: { outDir, emptyOutDir: false, minify: false, reportCompressedSize: false, rollupOptions: { input } },
  });
  const servers = await Promise.all(
    [true, false].map((isolate) =>
      preview({
        ...config,
        plugins: [stagecue({ isolate })],
        build: { outDir },
        preview: { host: '127.0.0.1', port: 0 },
      }),
    ),
  );
  const [isolatedUrl, plainUrl] = servers.map(({ resolvedUrls }) => resolvedUrls?.local[0] as string);
  return {
    isolatedUrl,
    plainUrl,
    async close() {
      await Promise.all(servers.map((server) => server.close()));
      await rm(outDir, { recursive: true, force: true });
    },
  };
}
