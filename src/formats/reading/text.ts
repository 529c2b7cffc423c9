import { GameError } from '../../errors/errors.ts';
import { overLimit, placed, type FilePlace } from './file-error.ts';
import { LIMITS } from './limits.ts';

const SAVE_AS_UTF8 = 'Save it as UTF-8.';

/** What the bytes mark themselves as: by a byte-order mark, the zeros of UTF-16, or an XML declaration. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if (first === 0xef && second === 0xbb) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(head)?.[1];
  // A declaration that can be read a byte at a time is not UTF-16, whatever it says.
  return declared === undefined || /^utf/i.test(declared) ? 'utf-8' : declared;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new GameError(`it is not text, or is in ${encoding}, which is not supported.\n${SAVE_AS_UTF8}`);
  }
}

function decode(bytes: Uint8Array): string {
  if (bytes.length > LIMITS.fileBytes) throw overLimit(`its size of ${bytes.length} bytes`, LIMITS.fileBytes);
  const encoding = encodingOf(bytes);
  const decoder = decoderFor(encoding);
  // Browsers refuse to decode a view of shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
  try {
    return decoder.decode(own).replace(/^\uFEFF+/, '');
  } catch {
    const text = new TextDecoder(encoding).decode(own);
    const line = lineAt(text, text.indexOf('\uFFFD'));
    throw new GameError(`line ${line} is not valid ${encoding.toUpperCase()} text.\n${SAVE_AS_UTF8}`);
  }
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = text.indexOf('\n'); i >= 0 && i < position; i = text.indexOf('\n', i + 1)) line++;
  return line;
}

/** UTF-8 or UTF-16, with or without a byte-order mark. With `place`, an error names the file. */
export function decodeText(bytes: Uint8Array, place?: FilePlace): string {
  try {
    return decode(bytes);
  } catch (error) {
    throw place ? placed(place, error) : error;
  }
}

/** Throws if the bytes are what often arrives in place of a file. `expected` is such as "JSON" or "an image". */
export function refuseStandIn(bytes: Uint8Array, expected: string): void {
  const head = String.fromCharCode(...bytes.subarray(0, 512).filter((byte) => byte > 0 && byte < 128)).trim();
  if (bytes.length === 0) throw new GameError(`it is empty, where ${expected} was expected.\nSave it again.`);
  if (/^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html|head|body)[\s>]/i.test(head)) {
    throw new GameError(
      `an HTML page came in place of ${expected}.\n` +
        'Check the path: many servers answer with their index page when a file is missing.',
    );
  }
  if (head.startsWith('version https://git-lfs')) {
    throw new GameError(`a Git LFS pointer came in place of ${expected}.\nRun \`git lfs pull\`.`);
  }
}
