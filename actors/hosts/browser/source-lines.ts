import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';

const PLACE = /(https?:\/\/[^\s()]+?):(\d+):(\d+)/g;
const PATIENCE_MS = 3000;

async function text(url: string | URL): Promise<string> {
  return (await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) })).text();
}

async function mapOf(script: string): Promise<TraceMap | undefined> {
  const link = [...(await text(script)).matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
  if (!link) return undefined;
  const url = new URL(link, script);
  return new TraceMap(await text(url), url.protocol === 'data:' ? script : url.href);
}

/** A stack with the places in the game's own files, wherever the scripts have source maps. */
export async function withSourceLines(stack: string): Promise<string> {
  const scripts = new Set(Array.from(stack.matchAll(PLACE), ([, script]) => script));
  const loading = [...scripts].map(async (script) => [script, await mapOf(script).catch(() => undefined)] as const);
  const maps = new Map(await Promise.all(loading));
  return stack.replace(PLACE, (place, script: string, line: string, column: string) => {
    const map = maps.get(script);
    const found = map && originalPositionFor(map, { line: Number(line), column: Math.max(0, Number(column) - 1) });
    return found?.source ? `${found.source}:${found.line}:${found.column + 1}` : place;
  });
}
