import type { ProblemKind } from '../problems/problem.ts';
import type { Unreached } from './unreached.ts';
import type { SavedRecording } from './save-recording.ts';

/** Input from the game's start, and its recording. */
export interface Route {
  readonly ticks: number;
  /** A line for each stretch of ticks, with what is held in it. */
  readonly input: readonly string[];
  /** Absent if the game hangs before its first tick. */
  readonly recording?: SavedRecording;
}

export interface Finding extends Route {
  readonly kind: ProblemKind;
  readonly message: string;
  readonly stack?: string;
  /** How many ticks the input had before it was shrunk. */
  readonly foundTicks: number;
  /** How long the search had run. */
  readonly seconds: number;
  /** Whether it happened again when its input was played from the start. */
  readonly repeats: boolean;
}

/** What a search came to, as plain data. */
export interface Exploration {
  /** It found nothing wrong, and reached what it had to: `until`, or without that every `reachable`. */
  readonly ok: boolean;
  readonly seed: number;
  readonly ticks: number;
  readonly seconds: number;
  readonly situations: number;
  readonly findings: readonly Finding[];
  /** The option of that name, with the way there if it was reached. */
  readonly until?: { readonly name: string; readonly route?: Route };
  readonly unreached: Unreached;
  /** Whether the game has `explore.progress`. */
  readonly hasProgress: boolean;
}
