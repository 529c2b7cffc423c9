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

/** The threads that have loaded a file with some of Pixi in it. A page's prefetch only fills the HTTP cache. */
export async function threadsWithPixi(page: Page, dist: string): Promise<string[]> {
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
  const hasPixi = (url: string) =>
    sourcesOf(dist, url.slice(url.lastIndexOf('assets/'))).some((source) => PIXI.test(source));
  return threads.filter(({ urls }) => urls.some(hasPixi)).map(({ name }) => name);
}
