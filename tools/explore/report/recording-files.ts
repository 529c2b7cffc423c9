import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

/** A link stays a link, and what it names is replaced. */
const targetOf = (file: string): string => (existsSync(file) ? realpathSync(file) : resolve(file));

function obstacleTo(file: string): string | undefined {
  if (/\.[cm]?[jt]sx?$/.test(file)) return 'That is the name of a script. Choose another, such as bug.recording.';
  try {
    const target = targetOf(file);
    const stats = statSync(target, { throwIfNoEntry: false });
    if (/[\\/]$/.test(file) || (stats && !stats.isFile())) return 'Name a file, such as bug.recording.';
    accessSync(dirname(target), constants.W_OK);
    if (stats) accessSync(target, constants.W_OK);
    return undefined;
  } catch {
    return 'Choose a file that can be written, in a folder that exists.';
  }
}

export function checkRecordingPath(file: string): void {
  const fix = typeof file === 'string' && file !== '' ? obstacleTo(file) : 'Name a file, such as bug.recording.';
  if (fix) throw new GameError(`The recording cannot be written to ${file || shown(file)}.\n${fix}`);
}

/** `bug.recording`, then `bug-2.recording`, and so on. */
export function numbered(file: string, index: number): string {
  const extension = extname(file);
  return index === 0 ? file : `${file.slice(0, file.length - extension.length)}-${index + 1}${extension}`;
}

/** Replaces the file only once all is written. */
export function writeRecordingFile(file: string, recording: Uint8Array): void {
  checkRecordingPath(file);
  const target = targetOf(file);
  const draft = `${target}.${process.pid}.part`;
  try {
    writeFileSync(draft, recording);
    renameSync(draft, target);
  } catch (error) {
    if (statSync(draft, { throwIfNoEntry: false })?.isFile()) rmSync(draft);
    throw new GameError(`The recording cannot be written to ${file}.\n${(error as Error).message}`);
  }
}
