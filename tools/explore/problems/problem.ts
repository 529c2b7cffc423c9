import { packError } from '../../../actors/protocol/errors.ts';

export type ProblemKind = 'fault' | 'hang' | 'nan' | 'outside' | 'inWall' | 'invariant';

/** Something wrong in a game, as plain data. */
export interface Problem {
  readonly kind: ProblemKind;
  /** The same for one bug on any path, within one build of the game. */
  readonly key: string;
  readonly message: string;
  /** The tick that failed, or after which it showed. */
  readonly tick: number;
  readonly stack?: string;
}

/** The key of any asset that does not load. One wrong folder makes them all fail. */
export const FAILED_LOAD = 'load';

const FRAME = /^\s+at (?!.*\(node:).*?([^/\\(\s]+:\d+:\d+)\)?$/m;

/** A fault is known by the line that threw, since its message may hold any value. */
export function problemOf(error: unknown, tick: number): Problem {
  const { name, message, stack, place, cause } = packError(error);
  const thrown = cause ?? { name, message, stack };
  // A stack overflows at any line of the recursion.
  const line = thrown.message.includes('call stack size') ? undefined : FRAME.exec(thrown.stack ?? '')?.[1];
  const where = line ?? thrown.message.replace(/-?\d[\d.e+-]*/g, '#');
  const key = ['fault', place?.updater ?? place?.actor ?? '', thrown.name, where].join(':');
  return { kind: 'fault', key, message, tick: place?.tick ?? tick, stack };
}
