import type { ConductorParts } from '../../../actors/conductor/assemble.ts';
import { BodyWatcher } from './body-watcher.ts';
import { checkHints } from './check-hints.ts';
import { Conditions } from './conditions.ts';
import { Entities } from './entities.ts';
import { contextOf } from './explore-context.ts';
import { NumberWatcher } from './number-watcher.ts';
import { FAILED_LOAD, type Problem } from './problem.ts';

/** Looks for what is wrong in a game that has not faulted. It changes nothing. */
export class Watcher {
  readonly #conditions: Conditions;
  readonly #numbers: NumberWatcher;
  readonly #bodies: BodyWatcher;
  readonly #supervisors: ConductorParts['supervisors'];
  readonly #loadResults: ConductorParts['loadResults'];
  readonly #world: ConductorParts['world'];
  #recoveries: unknown;

  constructor({ parts }: { readonly parts: ConductorParts }) {
    const hints = checkHints(parts.game);
    const entities = new Entities(parts.world, parts.game);
    this.#conditions = new Conditions(hints, contextOf(parts));
    this.#numbers = new NumberWatcher(entities, hints.allow?.nan, 'past');
    this.#bodies = new BodyWatcher(entities, hints.allow);
    this.#supervisors = parts.supervisors;
    this.#loadResults = parts.loadResults;
    this.#world = parts.world;
    this.#recoveries = parts.supervisors.recoveries;
  }

  /** Call before the first tick, and when the game has been set to another moment. */
  reset(): void {
    this.#recoveries = this.#supervisors.recoveries;
    this.#numbers.reset();
    this.#bodies.reset();
    this.#conditions.check();
  }

  /** A bad number comes first, since it breaks invariants and moves bodies. */
  afterTick(): Problem | undefined {
    const fault = this.#recovered() ?? this.#failedLoad();
    return fault ?? this.#numbers.check() ?? this.#conditions.check() ?? this.#bodies.check();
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
    return this.#bodies.suspects;
  }

  /** The game goes on after one, but no input then leads to what it was loading. */
  #failedLoad(): Problem | undefined {
    const { error } = this.#loadResults.news.now.value;
    return error ? { kind: 'fault', key: FAILED_LOAD, message: error.message, tick: this.#world.tick - 1 } : undefined;
  }

  /** The engine runs a tick again if an actor throws, so an error that does not repeat is no fault of the run. */
  #recovered(): Problem | undefined {
    const { recoveries } = this.#supervisors;
    if (recoveries === this.#recoveries) return undefined;
    this.#recoveries = recoveries;
    const { actor, tick, message } = recoveries[recoveries.length - 1];
    return {
      kind: 'fault',
      key: `fault:${actor}:recovered`,
      message: `${message}\nThe tick went well when it was run again.`,
      tick,
    };
  }
}
