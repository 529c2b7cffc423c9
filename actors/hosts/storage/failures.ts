import type { SaveFailure } from '../../../src/features/saves/definitions.ts';
import { SaveError } from '../../protocol/save-error.ts';

type Reason = SaveFailure['reason'];

/** By the `name` of a browser's error, or the `code` of Node's. */
const REASONS: Record<string, Reason> = {
  QuotaExceededError: 'full',
  ENOSPC: 'full',
  EDQUOT: 'full',
  EFBIG: 'full',
  SecurityError: 'blocked',
  NotAllowedError: 'blocked',
  InvalidStateError: 'blocked',
  EACCES: 'blocked',
  EPERM: 'blocked',
  EROFS: 'blocked',
  ENOTDIR: 'blocked',
  EEXIST: 'blocked',
  VersionError: 'newer',
};

const FIXES: Record<Reason, string> = {
  full: 'Free some space, or delete a saved game.',
  blocked: 'Allow the game to store data.',
  timeout: 'Try again.',
  missing: 'Choose a slot that is listed.',
  damaged: 'Use another saved game.',
  newer: 'Update the game.',
  incompatible: "Raise the game's `version`, and convert it in `migrate`.",
  conflict: 'Play in one tab at a time.',
  invalid: 'Change what is saved, or its name.',
  interrupted: 'Try again.',
  failed: 'Try again.',
};

const CAUSES: Partial<Record<Reason, string>> = { full: 'storage is full', blocked: 'storage is blocked' };

/** The first line of an error's message, to go inside another. */
export function detailOf(error: unknown): string {
  const [line] = String((error as Error | undefined)?.message ?? error).split('\n');
  return line.replace(/\.$/, '');
}

/** `attempt` says what was not done, such as `Slot "1" was not saved`. */
export function failureOf(attempt: string, error: unknown): SaveFailure {
  const { name, code } = (error ?? {}) as { name?: string; code?: unknown };
  const reason =
    error instanceof SaveError ? error.reason : (REASONS[String(code)] ?? REASONS[String(name)] ?? 'failed');
  const cause = error instanceof SaveError ? undefined : CAUSES[reason];
  return {
    reason,
    message: `${attempt}: ${cause ? `${cause} (${detailOf(error)})` : detailOf(error)}.\n${FIXES[reason]}`,
  };
}

export const newerError = (): SaveError => new SaveError('newer', 'what is stored is from a newer version');

/** Runs what encodes a file, whose only failure is to be too large. */
export function encoded(write: () => Uint8Array): Uint8Array {
  try {
    return write();
  } catch (error) {
    throw new SaveError('invalid', detailOf(error));
  }
}
