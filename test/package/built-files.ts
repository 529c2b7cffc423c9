import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';

/** Pixi, and the packages that only it brings. */
export const PIXI =
  /node_modules\/(pixi\.js|@pixi|@xmldom|colord|earcut|eventemitter3|gifuct-js|ismobilejs|js-binary-schema-parser|parse-svg-path|tiny-lru)\//;

/** The modules in a file that was built with source maps. */
export function sourcesOf(dist: string, file: string): string[] {
  const map = join(dist, `${file}.map`);
  return existsSync(map) ? JSON.parse(readFileSync(map, 'utf8')).sources : [];
}

/** The modules in the files that each thread has loaded. A page's prefetch only fills the HTTP cache. */
export async function sourcesByThread(page: Page, dist: string) {
  const ask = () => ({
    name: typeof document === 'undefined' ? self.name : 'page',
    urls: [
      location.href,
      ...(performance.getEntriesByType('resource') as PerformanceResourceTiming[]).flatMap(({ name, initiatorType }) =>
        initiatorType === 'link' ? [] : name,
      ),
    ],
  });
  const threads = await Promise.all([page.evaluate(ask), ...page.workers().map((worker) => worker.evaluate(ask))]);
  return threads.map(({ name, urls }) => ({
    name,
    sources: urls.flatMap((url) => sourcesOf(dist, url.slice(url.lastIndexOf('assets/')))),
  }));
}

export async function threadsWithPixi(page: Page, dist: string): Promise<string[]> {
  const threads = await sourcesByThread(page, dist);
  return threads.flatMap(({ name, sources }) => (sources.some((source) => PIXI.test(source)) ? name : []));
}
