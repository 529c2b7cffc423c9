import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { SourceHashes } from '../../protocol/build-id.ts';

const CALLS = /(?<![\w$.]|function\s+)defineGame\(/g;

/** The code with each `defineGame(` replaced, or `undefined` if it defines no game. */
export function replaceDefineGame(code: string, replacement: string): string | undefined {
  if (!/from\s*['"]stagecue['"]/.test(code)) return undefined;
  const replaced = code.replace(CALLS, () => replacement);
  return replaced === code ? undefined : replaced;
}

/** Whether a file can be a game's own code or data, if it is not the engine's. */
export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]sx?|json)$/.test(path) && !/[\\/]node_modules[\\/]/.test(path);
}

/** `root` is the file that calls `defineGame`. A checkout on another system, with other line ends, gives the same. */
export function hashSources(root: string, files: Iterable<string>): SourceHashes {
  const entries = [...files].map((file) => {
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF|\r/g, '');
    const path = relative(dirname(root), file).replaceAll('\\', '/');
    return [path, createHash('sha256').update(text).digest('base64url').slice(0, 8)];
  });
  return Object.fromEntries(entries) as SourceHashes;
}
