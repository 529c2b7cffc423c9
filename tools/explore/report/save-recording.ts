import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { numbered, writeRecordingFile } from './recording-files.ts';

export interface SavedRecording {
  readonly file: string;
  /** Why it is not where it was asked for. */
  readonly refusal?: string;
}

const temporaryFile = (): string => join(mkdtempSync(join(tmpdir(), 'stagecue-explore-')), 'finding.recording');

/** A search is costly to repeat, so a recording that cannot go to its file goes to a temporary one, as it does with none. */
export function saveRecording(recording: Uint8Array, wanted: string | undefined, index: number): SavedRecording {
  const file = wanted === undefined ? temporaryFile() : numbered(wanted, index);
  try {
    writeRecordingFile(file, recording);
    return { file };
  } catch (error) {
    if (wanted === undefined) throw error;
    return { ...saveRecording(recording, undefined, 0), refusal: (error as Error).message };
  }
}
