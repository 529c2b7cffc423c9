import { fetchBytes, type Fetch } from './fetch.ts';
import { damaged, inFile, messageOf, overLimit } from './file-error.ts';
import { findJsonFault } from './json-fault.ts';
import { LIMITS } from './limits.ts';
import { decodeText, lineAt, refuseStandIn } from './text.ts';

const [QUOTE, BACKSLASH, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('"\\:[]{}', (mark) =>
  mark.charCodeAt(0),
);

/** Refuses what is too deep or too many, and reports where each key's string starts and ends. */
function scan(text: string, onKey?: (start: number, end: number, depth: number) => void): void {
  let depth = 0;
  let containers = 0;
  let start = 0;
  let end = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      start = i++;
      while (i < text.length && text.charCodeAt(i) !== QUOTE) i += text.charCodeAt(i) === BACKSLASH ? 2 : 1;
      end = i + 1;
    } else if (code === COLON) onKey?.(start, end, depth);
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (++depth > LIMITS.nesting) throw overLimit('its depth of nesting', LIMITS.nesting);
      if (++containers > LIMITS.jsonContainers)
        throw overLimit('its number of objects and arrays', LIMITS.jsonContainers);
    }
  }
}

export function parseJson(text: string): unknown {
  scan(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const fault = findJsonFault(text);
    if (!fault) throw damaged(`it cannot be read as JSON (${messageOf(error)})`);
    const column = fault.at - text.slice(0, fault.at).lastIndexOf('\n');
    throw damaged(`it is not valid JSON at line ${lineAt(text, fault.at)}, column ${column} (${fault.cause})`);
  }
}

/** The keys of a top-level member of valid JSON, as written. `JSON.parse` drops repeats and moves "10" before "a". */
export function keysAsWritten(text: string, member: string): string[] {
  let keys: string[] = [];
  let inside = false;
  scan(text, (start, end, depth) => {
    if (depth === 1) {
      inside = JSON.parse(text.slice(start, end)) === member;
      if (inside) keys = [];
    } else if (depth === 2 && inside) keys.push(JSON.parse(text.slice(start, end)) as string);
  });
  return keys;
}

/** Fetches and parses a JSON file. */
export async function readJson(url: string, fetch: Fetch, referrer?: string): Promise<unknown> {
  const bytes = await fetchBytes({ url, referrer }, fetch);
  return inFile({ url, referrer }, () => {
    refuseStandIn(bytes, 'JSON');
    return parseJson(decodeText(bytes));
  });
}
