import { createRequire } from 'node:module';

/** @typedef {import('@mdn/browser-compat-data').Identifier} Feature */
/** @typedef {import('@mdn/browser-compat-data').BrowserName} BrowserName */

const require = createRequire(import.meta.url);

/** @returns {import('@mdn/browser-compat-data').CompatData} */
const compatData = () => require('@mdn/browser-compat-data');

/** @type {Record<string, BrowserName | undefined>} */
const BROWSERS = { chrome: 'chrome', edge: 'edge', firefox: 'firefox', safari: 'safari', ios_saf: 'safari_ios' };

/**
 * The oldest version of each browser that runs the engine.
 * @type {{ browser: BrowserName, version: string }[]}
 */
export const floor = require('../../package.json').browserslist.map((/** @type {string} */ query) => {
  const [, name, version] = /^(\w+) >= ([\d.]+)$/.exec(query) ?? [];
  const browser = BROWSERS[name];
  if (browser) return { browser, version };
  throw new Error(
    `The linter cannot read "${query}" in \`browserslist\`.\n` +
      `Write "<browser> >= <version>", with one of ${Object.keys(BROWSERS).join(', ')}.`,
  );
});

/**
 * An entry of browser-compat-data, by a path such as `api.URL.canParse_static`.
 * @param {string} path
 * @returns {Feature | undefined}
 */
export function featureAt(path) {
  /** @type {any} */
  let feature = compatData();
  for (const key of path.split('.')) feature = feature && Object.hasOwn(feature, key) ? feature[key] : undefined;
  return feature;
}

/**
 * The browsers of the floor that lack a feature, each as text with the version that brings it.
 * @param {string} path
 * @returns {string[]}
 */
export function lacking(path) {
  const support = featureAt(path)?.__compat?.support;
  if (!support) return [];
  return floor.flatMap(({ browser, version }) => {
    const spans = [support[browser] ?? []]
      .flat()
      .filter((span) => span.version_added && !span.flags && !span.prefix && !span.alternative_name)
      .map((span) => ({ from: String(span.version_added).replace('≤', ''), to: span.version_removed }))
      .filter(({ from }) => from !== 'preview');
    // A partial implementation is a span of its own, which ends where the full one starts.
    let since = spans.find(({ to }) => !to)?.from;
    for (const { from, to } of spans) if (to && since && !isBefore(to, since) && isBefore(from, since)) since = from;
    if (since && !isBefore(version, since)) return [];
    return [`${compatData().browsers[browser].name} ${version} (${since ? `from ${since}` : 'no version has it'})`];
  });
}

/**
 * @param {string} version
 * @param {string} other
 */
function isBefore(version, other) {
  return version.localeCompare(other, 'en', { numeric: true }) < 0;
}
