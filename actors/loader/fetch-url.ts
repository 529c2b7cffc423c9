import { overLimit } from '../../src/formats/reading/file-error.ts';
import { LIMITS } from '../../src/formats/reading/limits.ts';

/** Tells how many bytes of a file have come so far, and of how many if that is known. */
export type FetchProgress = (received: number, size?: number) => void;

/** Gets the bytes behind an absolute URL, or rejects with the cause. */
export type FetchUrl = (url: string, signal: AbortSignal, progress?: FetchProgress) => Promise<Uint8Array>;

async function bodyOf(response: Response, progress?: FetchProgress): Promise<Uint8Array> {
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const stated = Number(response.headers.get('content-length'));
  if (stated > LIMITS.fileBytes) throw overLimit(`its size of ${stated} bytes`, LIMITS.fileBytes);
  const parts: Uint8Array[] = [];
  let size = 0;
  // The length of a compressed response counts other bytes than those read here, and tells only roughly what is left.
  const compressed = (response.headers.get('content-encoding') ?? 'identity') !== 'identity';
  const report = (): void => progress?.(size, stated > 0 ? stated + (compressed ? size : 0) : undefined);
  report();
  const reader = response.body?.getReader();
  const next = (): Promise<ReadableStreamReadResult<Uint8Array>> | undefined =>
    reader?.read().catch((error: Error) => {
      if (error.name === 'AbortError') throw error;
      throw new Error(`it broke off after ${size} bytes (${error.message}).\nCheck the connection, and try again.`);
    });
  for (let part = await next(); part?.value; part = await next()) {
    parts.push(part.value);
    if ((size += part.value.length) > LIMITS.fileBytes) throw overLimit('its size in bytes', LIMITS.fileBytes);
    report();
  }
  const bytes = new Uint8Array(size);
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

export const fetchUrl: FetchUrl = async (url, signal, progress) => {
  const refusal = new AbortController();
  const abort = (): void => refusal.abort();
  signal.throwIfAborted();
  signal.addEventListener('abort', abort);
  try {
    const response = await fetch(url, { signal: refusal.signal }).catch((error: Error) => {
      if (error.name === 'AbortError') throw error;
      throw new Error(
        `the request failed (${error.message}).\nCheck the connection, and that a server of another origin allows it by CORS.`,
      );
    });
    return await bodyOf(response, progress);
  } catch (error) {
    abort();
    throw error;
  } finally {
    signal.removeEventListener('abort', abort);
  }
};
