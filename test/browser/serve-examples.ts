import { existsSync, readdirSync } from 'node:fs';
import type { TestProject } from 'vitest/node';
import { buildSite } from './build-site.ts';

/** Builds the gallery, every example and the page of test games once for all the browser tests. */
export default async function (project: TestProject) {
  const examples = new URL('../../examples/', import.meta.url);
  const pages = readdirSync(examples).map((name) => `${name}/index.html`);
  const site = await buildSite('examples', [
    'index.html',
    ...pages.filter((page) => existsSync(new URL(page, examples))),
  ]);
  project.provide('examples', { isolated: site.isolatedUrl, plain: site.plainUrl });
  const games = await buildSite('test/browser/sites/engine');
  project.provide('engineSite', { isolated: games.isolatedUrl, plain: games.plainUrl });
  return async () => void (await Promise.all([site.close(), games.close()]));
}
