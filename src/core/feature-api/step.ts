import { checkOptions, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Content } from '../assets/content.ts';
import type { Entities, ReadColumn, ReadRefColumn, WriteColumn, WriteRefColumn } from '../definitions/columns.ts';
import { checkComponent, type AnyComponent } from '../definitions/component.ts';
import type { AnyEvent, Emission } from '../definitions/event.ts';
import type { Fields } from '../definitions/field.ts';
import type { View } from '../definitions/view.ts';
import type { Entity } from '../values/entity.ts';
import type { Frozen } from '../values/plain.ts';

export const PHASES = ['move', 'advance', 'place', 'finish'] as const;

/**
 * When a step runs.
 * - `move`: as `update` ends, before its queued changes are applied. Built-in motion runs here.
 * - `advance`: after those, so it sees what was spawned. Timers and tweens run here.
 * - `place`: after a setup and after each stage, if anything that it reads has changed since it last ran. It works out
 *   values from others, so a second run must change nothing, and it cannot emit. Children are placed here.
 * - `finish`: last in the tick. Animations and cameras run here.
 */
export type StepPhase = (typeof PHASES)[number];

export interface StepRefColumn extends ReadRefColumn {
  /** Whether it was given an entity, which may since have been despawned. */
  isSet(entity: Entity): boolean;
}

export interface StepDataColumn<T> {
  get(entity: Entity): Frozen<T>;
}

/** A component's columns in a step. A `data` field has `get`, as a `ref` has. */
export type StepColumns<F extends Fields> = {
  readonly [K in keyof F]: F[K]['kind'] extends 'ref'
    ? StepRefColumn
    : F[K]['kind'] extends 'data'
      ? StepDataColumn<F[K]['initial']>
      : ReadColumn<number>;
};

export type WritableStepColumns<F extends Fields> = {
  readonly [K in keyof F]: F[K]['kind'] extends 'ref'
    ? StepRefColumn & WriteRefColumn
    : F[K]['kind'] extends 'data'
      ? StepDataColumn<F[K]['initial']> & { set(entity: Entity, value: Frozen<F[K]['initial']>): void }
      : WriteColumn<number>;
};

/** What a step's `run` gets. Every change is made at once. Keep no column from one run to the next. */
export interface StepContext {
  /** What `each` and `without` selected as the step began, but for what an overlay covers. It is never empty. */
  readonly entities: Entities;
  readonly tick: number;
  /** Seconds a tick, and ticks a second. */
  readonly dt: number;
  readonly tickRate: number;
  /** With its present size, if it has grown. */
  readonly view: View;
  readonly read: <C extends AnyComponent>(component: C) => StepColumns<C['fields']>;
  /** Each column that is taken from this counts as changed, so take only those that you write. */
  readonly write: <C extends AnyComponent>(component: C) => WritableStepColumns<C['fields']>;
  /** As of the last swap. */
  readonly past: <C extends AnyComponent>(component: C) => StepColumns<C['fields']>;
  readonly has: (entity: Entity, component: AnyComponent) => boolean;
  /** Whether it had the component at the last swap. */
  readonly had: (entity: Entity, component: AnyComponent) => boolean;
  /** @internal A bit for each entity that had a component which some entity has now. */
  readonly pastMembers: (component: AnyComponent) => Uint32Array;
  /** @internal What an asset of the scenes in use holds. */
  readonly content: (id: number) => Content;
  /** @internal Logs a message, once however often it is given. */
  readonly warn: (message: string) => void;
  /** @internal Whether anything reads an event. One that nothing reads is dropped. */
  readonly isRead: (event: AnyEvent) => boolean;
  /** The component that the world knows by a name, for one that a `data` field names. */
  readonly component: (name: string) => AnyComponent | undefined;
  readonly remove: (entity: Entity, component: AnyComponent) => void;
  readonly despawn: (entity: Entity) => void;
  readonly emit: (event: Emission) => void;
}

/** Light work that the conductor does between stages, with no message to a worker, in ticks that have entities for it. */
export interface Step {
  readonly phase: StepPhase;
  /** `entities` is every entity that has all of these, and none of `without`. */
  readonly each: readonly AnyComponent[];
  readonly without?: readonly AnyComponent[];
  /** @internal Also leaves out the entities that a feature or an actor `moves`. */
  readonly sparesMoved?: boolean;
  run(context: StepContext): void;
}

export function checkStep(owner: string, step: Step): void {
  checkOptions(owner, step, ['phase', 'each', 'without', 'run', 'sparesMoved']);
  const { phase, each, without = [] } = step;
  if (!PHASES.includes(phase)) {
    throw new GameError(`${owner} has the phase ${shown(phase)}.\n${suggest(String(phase), PHASES)}`);
  }
  if (!Array.isArray(each) || each.length === 0) {
    throw new GameError(`${owner} selects no entities.\nList components in an array: each: [Health].`);
  }
  for (const component of [each, without].flat()) checkComponent(owner, component);
  if (typeof step.run !== 'function') throw new GameError(`${owner} has no \`run\` function.\nAdd run(context) { … }.`);
}
