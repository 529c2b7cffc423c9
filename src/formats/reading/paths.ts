import { GameError } from '../../errors/errors.ts';
import { readable } from './file-error.ts';

/** A drive letter or a network share: a place on the author's machine, and nowhere else. */
const WINDOWS_ROOT = /^(\/?[a-z]:\/|\/\/)/i;
const FOLDERS_TRIED = 3;

function resolve(reference: string, base: string): string {
  try {
    return new URL(reference, base).href;
  } catch {
    throw new GameError(
      `the path "${readable(reference)}" cannot be resolved against it.\n` +
        'Correct the path. A file that names others needs a URL of its own, not a data: or blob: one.',
    );
  }
}

/** A path is not a URL: these characters are part of a name. */
function escaped(path: string): string {
  return path.replace(/[%#?:]/g, encodeURIComponent);
}

/** The last parts of an absolute path, placed beside the file that names it and then one folder up. */
function tailsOf(path: string): string[] {
  const parts = path.replace(WINDOWS_ROOT, '').split('/').filter(Boolean);
  const tails = [parts.slice(-1).join('/')];
  for (let folders = 1; folders <= Math.min(FOLDERS_TRIED, parts.length - 1); folders++) {
    const tail = parts.slice(-1 - folders).join('/');
    tails.push(tail, `../${tail}`);
  }
  return [...tails, `../${tails[0]}`];
}

/** The URLs that a path written in the file at `base` may mean, likeliest first. Most paths have just one. */
export function candidatesFor(written: string, base: string): string[] {
  if (/^(https?:\/\/|data:)/i.test(written)) return [resolve(written, base)];
  const path = (/^file:/i.test(written) ? readable(written).replace(/^file:(\/\/)?/i, '') : written).replace(
    /\\/g,
    '/',
  );
  let paths = [path];
  if (WINDOWS_ROOT.test(path)) {
    paths = tailsOf(path);
    if (/^file:\/\/\/[a-z]:/i.test(base) && !path.startsWith('//')) {
      const drive = path.replace(/^\//, '');
      return [resolve(`/${drive.slice(0, 2)}${escaped(drive.slice(2))}`, base), ...spellings(paths, base)];
    }
  } else if (path.startsWith('/')) paths = [path, ...tailsOf(path)];
  return spellings(paths, base);
}

/** macOS may store an accent apart from its letter, and a server there or elsewhere may tell the two apart. */
function spellings(paths: string[], base: string): string[] {
  const forms = paths.flatMap((path) => [path, path.normalize('NFC'), path.normalize('NFD')]);
  return [...new Set(forms.map((path) => resolve(escaped(path), base)))];
}
