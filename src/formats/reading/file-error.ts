import { GameError } from '../../errors/errors.ts';

export interface FilePlace {
  readonly url: string;
  /** The URL of the file that named it. */
  readonly referrer?: string;
}

/** A file is missing or broken. The message has its URL, the file that referred to it, the cause and the fix. */
export class FileError extends GameError implements FilePlace {
  readonly url: string;
  readonly referrer?: string;

  constructor({ url, referrer }: FilePlace, problem: string, cause?: unknown) {
    const from = referrer === undefined ? '' : `, which ${readable(referrer)} refers to`;
    super(`Cannot load ${readable(url)}${from}: ${problem}`, cause === undefined ? undefined : { cause });
    this.url = url;
    this.referrer = referrer;
  }
}

/** A URL with its spaces and accents as the person named them. */
export function readable(url: string): string {
  if (url.startsWith('data:') && url.length > 48) return `${url.slice(0, 48)}…`;
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}

export function damaged(cause: string): GameError {
  return new GameError(`${cause}.\nCorrect it, or save the file again from the program that made it.`);
}

export function overLimit(what: string, limit: number): GameError {
  return new GameError(`${what} is over the limit of ${limit}.\nSplit it into smaller files, or simplify it.`);
}

/** Gives a problem the file that it was found in, unless it already has one. */
export function placed(place: FilePlace, error: unknown): unknown {
  return error instanceof GameError && !(error instanceof FileError) ? new FileError(place, error.message) : error;
}

export async function inFile<Result>(place: FilePlace, read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw placed(place, error);
  }
}
