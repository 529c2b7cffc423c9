import { GameError } from '../errors/errors.ts';
import { staticImports } from './static-imports.ts';

/** How long after a refused request the browser may take to say that the page's policy refused it. */
const POLICY_REPORT_MS = 100;

/** What each script that has come imports. */
const importsOf = new Map<string, Promise<string[]>>();
let forbidden = false;

export function chunkError(url: string | undefined, cause: string, fix: string = 'try again'): GameError {
  return new GameError(
    `The script ${url ?? 'of a part of the engine'} did not load: ${cause.replace(/\.$/, '')}.\n` +
      `Check the connection and that the server has every file of the build, then ${fix}.`,
  );
}

/** Gives nothing if a content security policy allows no `fetch`, since it may well allow the script. */
async function download(url: string): Promise<string> {
  const forbid = (event: Event): void => {
    forbidden ||= (event as SecurityPolicyViolationEvent).blockedURI === url;
  };
  addEventListener('securitypolicyviolation', forbid);
  try {
    const response = await fetch(url);
    const type = response.headers.get('content-type') ?? 'no type';
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    if (!/script/i.test(type)) throw new Error(`the server sent ${type}, not JavaScript`);
    return await response.text();
  } catch (error) {
    await new Promise((resolve) => setTimeout(resolve, POLICY_REPORT_MS));
    if (forbidden) return '';
    importsOf.delete(url);
    throw chunkError(url, (error as Error).message);
  } finally {
    removeEventListener('securitypolicyviolation', forbid);
  }
}

/** Gets a script and all that it imports into the HTTP cache. `seen` are those that need no fetching. */
export async function prefetch(url: string, seen: Set<string>): Promise<void> {
  if (forbidden || seen.has(url)) return;
  seen.add(url);
  if (!importsOf.has(url)) importsOf.set(url, download(url).then(staticImports));
  const paths = (await importsOf.get(url)) as string[];
  // All end before any is reported, or a retry would join those that are still failing.
  const results = await Promise.allSettled(paths.map((path) => prefetch(new URL(path, url).href, seen)));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
