import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGE = fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? '../..' : '../../..', import.meta.url));
const ENGINE = /^(dist|src|machines|actors|tools(?!\/starter))\//;

/** Whether a file is the engine's own: built, or as source in a checkout. */
export function isOfEngine(file: string): boolean {
  return ENGINE.test(relative(PACKAGE, file).replaceAll('\\', '/'));
}
