import { overLimit } from '../../src/formats/file-error.ts';
import { LIMITS } from '../../src/formats/limits.ts';

/** Gets the bytes behind an absolute URL, or rejects with the cause. */
export type FetchUrl = (url: string, signal: AbortSignal) => Promise<Uint8Array>;

async function bodyOf(response: Response): Promise<Uint8Array> {
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const stated = Number(response.headers.get('content-length'));
  if (stated > LIMITS.fileBytes) throw overLimit(`its size of ${stated} bytes`, LIMITS.fileBytes);
  const parts: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    parts.push(part.value);
    if ((size += part.value.length) > LIMITS.fileBytes) throw overLimit('its size in bytes', LIMITS.fileBytes);
  }
  const bytes = new Uint8Array(size);
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

export const fetchUrl: FetchUrl = async (url, signal) => {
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
    return await bodyOf(response);
  } catch (error) {
    abort();
    throw error;
  } finally {
    signal.removeEventListener('abort', abort);
  }
};
