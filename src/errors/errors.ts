import type { Divergence } from './divergence.ts';

/** A mistake in a game or in how the engine was called. The message gives the cause, then the fix. */
export class GameError extends Error {
  override readonly name: string = 'GameError';
}

/** A bug in Stagecue itself: no change to the game should be needed to mend it. */
export class EngineError extends Error {
  override readonly name: string = 'EngineError';

  constructor(message: string) {
    super(`${message}\nThis is a bug in Stagecue, not in your game. Please report it.`);
  }
}

/** Where in a game's run something went wrong. */
export interface FaultPlace {
  /** The actor that failed, by the name that `workers` lists. */
  readonly actor?: string;
  readonly updater?: string;
  readonly stage?: string;
  readonly tick?: number;
  /** Present if a replay has parted from its recording. */
  readonly divergence?: Divergence;
}

/** An actor threw, hung or died, each time it was tried. The world is as it was at the last swap; `cause` is what was thrown. */
export class Fault extends Error implements FaultPlace {
  override readonly name: string = 'Fault';
  readonly actor?: string;
  readonly updater?: string;
  readonly stage?: string;
  readonly tick?: number;
  readonly divergence?: Divergence;
  /** Leads up to the fault: replay it to see it again. */
  recording?: Uint8Array;

  constructor(message: string, place: FaultPlace = {}, cause?: Error) {
    super(message, cause && { cause });
    this.actor = place.actor;
    this.updater = place.updater;
    this.stage = place.stage;
    this.tick = place.tick;
    this.divergence = place.divergence;
    // The frames that matter are those of the thread that threw.
    const frames = cause?.stack?.split('\n').filter((line) => /^\s+at |@.*:\d+/.test(line));
    if (frames?.length) this.stack = [`Fault: ${message}`, ...frames].join('\n');
  }
}
