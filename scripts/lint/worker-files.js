import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { checkout } from '../run.js';

/** A worker's script, and what a game may import. */
const ENTRIES = [
  'actors/hosts/browser/worker.ts',
  'src/index.ts',
  'actors/index.ts',
  'tools/rapier/index.ts',
  'tools/lights/index.ts',
  'tools/lights/pixi/index.ts',
  'tools/ui/index.ts',
];
/** What a game's modules import only from within `pageParts`, which no worker starts. */
const PAGE_PARTS = [join(checkout, 'tools/ui/page/input-elements.ts')];
const TYPE_IMPORTS = /^(import|export) type \{[^;]*;/gm;

/** @type {Set<string> | undefined} */
let reached;

/**
 * Whether a browser's worker can come to load a file.
 * @param {string} filename
 */
export function runsInWorker(filename) {
  return (reached ??= followImports()).has(filename);
}

function followImports() {
  const examples = readdirSync(join(checkout, 'examples')).map((name) => `examples/${name}/worker.ts`);
  const files = new Set([...ENTRIES, ...examples].map((file) => join(checkout, file)));
  for (const file of files) {
    if (PAGE_PARTS.includes(file)) continue;
    if (!/\.[jt]s$/.test(file) || !existsSync(file)) continue;
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8').replace(TYPE_IMPORTS, ''));
    for (const { fileName } of importedFiles) if (fileName.startsWith('.')) files.add(join(dirname(file), fileName));
  }
  for (const file of PAGE_PARTS) files.delete(file);
  return files;
}
