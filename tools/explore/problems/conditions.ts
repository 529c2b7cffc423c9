import type { ExploreHints, ExploreContext } from '../../../src/core/game/explore-hints.ts';
import { packError } from '../../../actors/protocol/errors.ts';
import { shown } from '../../../src/errors/checks.ts';
import type { Problem } from './problem.ts';

type Named = readonly (readonly [name: string, holds: (context: ExploreContext) => boolean])[];

/** Calls the functions in a game's `explore`. One that throws or gives the wrong type is a problem too. */
export class Conditions {
  /** The names in `reachable` that held at the last `check`. */
  readonly reached: string[] = [];
  readonly #context: ExploreContext;
  readonly #invariants: Named;
  readonly #reachable: Named;
  readonly #progress: ExploreHints['progress'];
  progress: number | undefined;

  constructor({ invariants = {}, reachable = {}, progress }: ExploreHints, context: ExploreContext) {
    this.#context = context;
    this.#invariants = Object.entries(invariants);
    this.#reachable = Object.entries(reachable);
    this.#progress = progress;
  }

  check(): Problem | undefined {
    this.reached.length = 0;
    this.progress = undefined;
    for (const [name, holds] of this.#invariants) {
      const result = this.#call('invariant', name, holds, 'boolean');
      if (result === true) continue;
      return result || this.#problem('invariant', name, 'does not hold');
    }
    for (const [name, holds] of this.#reachable) {
      const result = this.#call('goal', name, holds, 'boolean');
      if (result === true) this.reached.push(name);
      else if (result) return result;
    }
    const progress = this.#progress && this.#call('hint', 'progress', this.#progress, 'number');
    if (typeof progress === 'object') return progress;
    if (Number.isFinite(progress)) this.progress = progress;
    return undefined;
  }

  #call<T>(role: string, name: string, run: (context: ExploreContext) => T, type: 'boolean' | 'number'): T | Problem {
    try {
      const result = run(this.#context);
      if (typeof result === type) return result;
      // An async function's rejection would end the process.
      if (result instanceof Promise) result.catch(() => undefined);
      return this.#problem(role, name, `gave ${shown(result)}, not a ${type},`);
    } catch (error) {
      const { message, stack } = packError(error);
      return { ...this.#problem(role, name, 'threw', `: ${message}`), stack };
    }
  }

  #problem(role: string, name: string, deed: string, detail = '.'): Problem {
    const tick = this.#context.tick - 1;
    const key = `${role}:${name}:${deed.split(' ')[0]}`;
    return { kind: 'invariant', key, message: `The ${role} "${name}" ${deed} after tick ${tick}${detail}`, tick };
  }
}
