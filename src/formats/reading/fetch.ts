import { FileError, messageOf, type FilePlace } from './file-error.ts';

/** Gives the bytes at an absolute URL, or rejects with the cause. */
export type Fetch = (url: string) => Promise<Uint8Array>;

/** A load that its owner cancelled says nothing about the file. */
export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

function fixFor(cause: string): string {
  if (cause.includes('\n')) return '';
  const passing = /answered (5\d\d|408|429)/.test(cause);
  return passing ? '\nTry again later.' : '\nPut the file there, or correct the path.';
}

export async function fetchBytes(place: FilePlace, fetch: Fetch): Promise<Uint8Array> {
  try {
    // A file inside another needs no request, which a game's own loader or the page's security policy might refuse.
    const embedded = place.referrer && /^data:[^,]*;base64,([\w+/=]*)$/.exec(place.url)?.[1];
    if (embedded) return Uint8Array.from(atob(embedded), (char) => char.charCodeAt(0));
    return await fetch(place.url);
  } catch (error) {
    if (isAbort(error)) throw error;
    const cause = messageOf(error);
    throw new FileError(place, `${cause.replace(/\.$/, '')}.${fixFor(cause)}`, error);
  }
}
