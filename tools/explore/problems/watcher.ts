import type { ConductorParts } from '../../../actors/conductor/assemble.ts';
import { checkHints } from './check-hints.ts';
import { Conditions } from './conditions.ts';
import { stateOf } from './game-state.ts';
import type { Problem } from './problem.ts';

/** Looks for what is wrong in a game that has not faulted. It changes nothing. */
export class Watcher {
  readonly #conditions: Conditions;

  constructor({ parts }: { readonly parts: ConductorParts }) {
    this.#conditions = new Conditions(checkHints(parts.game), stateOf(parts));
  }

  /** Call when the game has been set to another moment. */
  reset(): void {
    this.#conditions.check();
  }

  afterTick(): Problem | undefined {
    return this.#conditions.check();
  }

  /** The names in the game's `reachable` that hold now. */
  reached(): Iterable<string> {
    return this.#conditions.reached;
  }

  progress(): number | undefined {
    return this.#conditions.progress;
  }

  /** Whether something looks wrong that takes more ticks to be sure of. */
  suspects(): boolean {
    return false;
  }
}
