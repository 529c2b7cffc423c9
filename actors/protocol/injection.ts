import type { Stage } from '../../machines/stages.ts';
import { shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';

export const INJECTION_KINDS = ['throw', 'hang', 'kill', 'delay', 'repeat', 'reorder', 'move'] as const;

/** What is done to a worker itself. The other kinds are done to its answers. */
export type WorkerFault = 'throw' | 'hang' | 'kill';

/** A fault to cause on purpose. It strikes the next cue that matches all that is given. */
export interface Injection {
  /**
   * `delay` holds an answer back, `repeat` sends it again, and `reorder` has the answers under way arrive shuffled.
   * Under `placement: 'adaptive'`, `move` sends the actors that match to other workers at a swap.
   */
  readonly kind: (typeof INJECTION_KINDS)[number];
  /** A name from `workers()`. Given alone, a `throw`, `hang` or `kill` strikes that worker at once, cued or not. */
  readonly actor?: string;
  readonly updater?: string;
  readonly stage?: Stage;
  readonly tick?: number;
  /** How many cues it strikes: 1 by default, or `Infinity`. */
  readonly times?: number;
}

export function isWorkerFault(kind: string): kind is WorkerFault {
  return kind === 'throw' || kind === 'hang' || kind === 'kill';
}

export function checkChoice(what: string, value: string | undefined, known: readonly string[]): void {
  if (value === undefined || known.includes(value)) return;
  throw new GameError(`inject() knows no ${what} ${shown(value)}.\n${suggest(String(value), known)}`);
}

export const INJECTED = 'This fault was injected.';

/** Causes the fault in the worker that calls it. Returns only in a browser's worker that has been told to close. */
export function causeFault(injected: WorkerFault): void {
  if (injected === 'throw') throw new Error(INJECTED);
  while (injected === 'hang');
  const scope = globalThis as { close?(): void; process?: { exit(code: number): void } };
  if (scope.close) scope.close();
  else scope.process?.exit(1);
}
