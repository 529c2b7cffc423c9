import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGE = fileURLToPath(new URL(import.meta.url.endsWith('.ts') ? '../..' : '../../..', import.meta.url));
const ENGINE = /^(?:dist\/)?((?:src|machines|actors|tools(?!\/starter))\/.*)/;

export const IS_INSTALLED = import.meta.url.includes('/node_modules/stagecue/');

/** Where the engine's files are, as this plugin was loaded: source, or built. */
export const ENGINE_FOLDERS = (import.meta.url.endsWith('.ts') ? ['src', 'machines', 'actors', 'tools'] : ['dist']).map(
  (folder) => join(PACKAGE, folder),
);

/** The path of one of the engine's own files among the others, whether it is built or is source in a checkout. */
export function engineFileOf(file: string): string | undefined {
  return ENGINE.exec(relative(PACKAGE, file).replaceAll('\\', '/'))?.[1];
}

export function isOfEngine(file: string): boolean {
  return engineFileOf(file) !== undefined;
}
