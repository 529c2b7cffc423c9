import type { Path } from '../../play/step.ts';
import type { Problem } from '../../problems/problem.ts';
import type { MoveResult } from '../input/moves.ts';
import type { RhythmWeights, Style } from '../input/rhythms.ts';
import type { Steering, Steerings } from '../input/steering.ts';
import type { Cell, Gains } from '../cells/cells.ts';

/** A point of a burst at which something was new. */
export interface Waypoint {
  /** From the waypoint before, or from where the burst began. */
  readonly steps: Path;
  /** The scene, overlays and maps there. */
  readonly space: number;
  /** What the health, lives and the like that are left there are worth, in ticks. */
  readonly reserve: number;
  readonly cells: readonly Cell[];
  /** Such as `scene:level`. */
  readonly labels: readonly string[];
  readonly moment?: Uint8Array;
}

/** A burst of play from one situation. */
export interface Job {
  readonly index: number;
  readonly seed: number;
  /** Absent for the game's start. */
  readonly moment: Uint8Array | undefined;
  /** From that moment to the situation. */
  readonly lead: Path;
  /** The ticks from the game's start to the situation. */
  readonly depth: number;
  readonly ticks: number;
  /** It may go on for this long in all, while it finds more. */
  readonly mostTicks: number;
  /** The time of day at which it must end. */
  readonly deadline: number;
  /** Plain random play, which looks for problems and for nothing else. */
  readonly plain: boolean;
  /** Whether to look for the avatar first. */
  readonly probe: boolean;
  /** Those that are known. A burst that goes into one of them ends, since each gets bursts of its own. */
  readonly spaces: readonly number[];
  readonly steerings: Steerings;
  readonly weights: RhythmWeights;
  /** With one, it walks up to each thing that has not been visited with that fact in hand. 0 is no fact. */
  readonly theme: number | undefined;
}

export interface Outcome {
  /** All that it ran, the lead included. */
  readonly ticks: number;
  /** The situation itself, if the lead to it was long. */
  readonly moment?: Uint8Array;
  /** Each starts at the situation. */
  readonly trails: readonly (readonly Waypoint[])[];
  /** The ids of all the cells that it passed through. */
  readonly visited: readonly number[];
  /** By key. */
  readonly gains: ReadonlyMap<string, Gains>;
  /** The flags of the things that it set out for or came to, and how many it came to. */
  readonly visits: readonly number[];
  readonly arrivals: number;
  /** Whether its tour has nothing left to visit. */
  readonly toured: boolean;
  readonly moves: readonly MoveResult[];
  readonly clocks: readonly string[];
  readonly style: Style;
  readonly steering?: Steering;
  /** The path starts at the situation. */
  readonly found?: { readonly problem: Problem; readonly path: Path };
}

/** Where bursts are played: a thread, or this one. */
export interface Lane {
  /** `news` is pairs of an id and its number, for the lane's copy of what is known. */
  play(job: Job, news: readonly number[]): Promise<Outcome>;
  /** Gives nothing if the problem does not happen again. */
  shrink(path: Path, key: string, limits: { ticks?: number; ms?: number }): Promise<Path | undefined>;
  stop(): Promise<void>;
}
