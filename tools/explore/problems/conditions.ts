import type { ExploreHints, ExploreContext } from '../../../src/core/game/explore-hints.ts';
import type { AnyComponent } from '../../../src/core/definitions/component.ts';
import type { Store } from '../../../src/core/definitions/store.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { packError } from '../../../actors/protocol/errors.ts';
import { shown } from '../../../src/errors/checks.ts';
import type { Problem } from './problem.ts';
import { describeReadings, type Reading } from './readings.ts';

type Named = readonly (readonly [name: string, holds: (context: ExploreContext) => boolean])[];

/** The same view, which tells `note` of all that is read through it. */
function noting(context: ExploreContext, note: (reading: Reading) => void): ExploreContext {
  const noted = <T>(name: string, value: T, entity?: Entity): T => (note({ name, entity, value }), value);
  const read = (what: Store | AnyComponent, entity?: Entity): unknown => {
    const value = (context.read as (what: Store | AnyComponent, entity?: Entity) => unknown)(what, entity);
    return noted(what.name, value, entity);
  };
  return {
    read: read as ExploreContext['read'],
    get scene(): string {
      return noted('scene', context.scene);
    },
    get overlays(): readonly string[] {
      return noted('overlays', [...context.overlays]);
    },
    get tick(): number {
      return context.tick;
    },
  };
}

/** Calls the functions in a game's `explore`. One that throws or gives the wrong type is a problem too. */
export class Conditions {
  /** The names in `reachable` that held at the last `check`. */
  readonly reached: string[] = [];
  readonly #context: ExploreContext;
  readonly #invariants: Named;
  readonly #reachable: Named;
  readonly #progress: ExploreHints['progress'];
  /** By name, what each invariant read when it was last called. */
  readonly #lastRead = new Map<string, Reading[]>();
  #readings: Reading[] = [];
  progress: number | undefined;

  constructor({ invariants = {}, reachable = {}, progress }: ExploreHints, context: ExploreContext) {
    this.#context = noting(context, (reading) => this.#readings.push(reading));
    this.#invariants = Object.entries(invariants);
    this.#reachable = Object.entries(reachable);
    this.#progress = progress;
  }

  check(): Problem | undefined {
    this.reached.length = 0;
    this.progress = undefined;
    for (const [name, holds] of this.#invariants) {
      const result = this.#call('invariant', name, holds, 'boolean');
      const before = this.#lastRead.get(name);
      this.#lastRead.set(name, this.#readings);
      if (result === true) continue;
      if (result) return result;
      const values = describeReadings(this.#readings, before ?? []);
      return this.#problem('invariant', name, 'does not hold', ['.', ...values].join('\n'));
    }
    for (const [name, holds] of this.#reachable) {
      const result = this.#call('goal', name, holds, 'boolean');
      if (result === true) this.reached.push(name);
      else if (result) return result;
    }
    const progress = this.#progress && this.#call('hint', 'progress', this.#progress, 'number');
    if (typeof progress === 'object') return progress;
    if (progress !== undefined && !Number.isFinite(progress))
      return this.#problem('hint', 'progress', `gave ${progress}, not a finite number,`);
    this.progress = progress;
    return undefined;
  }

  #call<T>(role: string, name: string, run: (context: ExploreContext) => T, type: 'boolean' | 'number'): T | Problem {
    this.#readings = [];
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
