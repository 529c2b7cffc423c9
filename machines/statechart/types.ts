import type { AnyStateMachine, EmittedFrom, EventFromLogic, EventObject, InputFrom, SnapshotFrom } from 'xstate';
import type { ReadColumn } from '../../src/core/definitions/columns.ts';
import type { Component, Part } from '../../src/core/definitions/component.ts';
import type { Emission, GameEvent } from '../../src/core/definitions/event.ts';
import type { Field } from '../../src/core/definitions/field.ts';
import type { Store } from '../../src/core/definitions/store.ts';
import type { UpdaterStage } from '../../src/core/definitions/when-run.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import type { Entity } from '../../src/core/values/entity.ts';

export interface Delay {
  /** @internal It can no longer be cancelled. */
  readonly certain?: true;
  readonly id?: string;
  /** The tick at which the event is due. */
  readonly tick: number;
  readonly event: EventObject;
}

/** What a machine needs besides its value and context in order to go on. */
export interface Memory {
  /** Present until the updater has run the initial transition's actions. */
  readonly start?: { readonly input: unknown };
  /** The ids of the states that each history state remembers. */
  readonly history: Readonly<Record<string, readonly string[]>>;
  /** In the order in which they are due. */
  readonly delays: readonly Delay[];
}

/** All of a running machine, as plain data. */
export interface Held<Value = unknown, Context = unknown> {
  value: Value;
  context: Context;
  memory: Memory;
  /** The next tick at which it has work even without an event, or -1. */
  wakeAt: number;
}

type ValueOf<M extends AnyStateMachine> = SnapshotFrom<M> extends { value: infer Value } ? Value : never;
type ContextOf<M extends AnyStateMachine> = SnapshotFrom<M> extends { context: infer Context } ? Context : never;

type Paths<Value> = string extends Value
  ? string
  : Value extends string
    ? Value
    : { [Key in keyof Value & string]: Key | `${Key}.${Paths<NonNullable<Value[Key]>>}` }[keyof Value & string];

/** The keys from the top of a machine down to one of its states, joined by dots. */
export type StatePath<M extends AnyStateMachine> = Paths<ValueOf<M>>;

export type StatechartOptions<M extends AnyStateMachine> = {
  /** The stage of its updater: `'update'` by default. */
  readonly stage?: UpdaterStage;
} & (undefined extends InputFrom<M> ? { readonly input?: InputFrom<M> } : { readonly input: InputFrom<M> });

type HeldFields<M extends AnyStateMachine> = {
  readonly value: Field<'data', ValueOf<M>>;
  readonly context: Field<'data', ContextOf<M>>;
  readonly memory: Field<'data', Memory>;
  readonly wakeAt: Field<'f64', number>;
};

/** A component that runs a machine on each entity that has it. */
export interface EntityStatechart<M extends AnyStateMachine> extends Component<HeldFields<M>> {
  /** Runs the machines. List it in the game's `updaters`. */
  readonly updater: Updater;
  /** What the machines `emit`. List it in `uses`. */
  readonly emitted: GameEvent<{ entity: Entity; event: EmittedFrom<M> }>;
  /** A part whose machine starts from this input. */
  from(input: InputFrom<M>): Part;
  /** An event for one entity's machine, ready for `emit`. */
  send(entity: Entity, event: EventFromLogic<M>): Emission;
  /** Whether the entity is in the state, or in one inside it. */
  isIn(view: { readonly value: ReadColumn<unknown> }, entity: Entity, state: StatePath<M>): boolean;
}

/** A store that runs one machine. */
export interface StoreStatechart<M extends AnyStateMachine> extends Store<Held<ValueOf<M>, ContextOf<M>>> {
  /** Runs the machine. List it in the game's `updaters`. */
  readonly updater: Updater;
  /** What the machine `emit`s. List it in `uses`. */
  readonly emitted: GameEvent<EmittedFrom<M>>;
  /** An event for the machine, ready for `emit`. */
  send(event: EventFromLogic<M>): Emission;
  /** Whether it is in the state, or in one inside it. */
  isIn(view: { readonly value: unknown }, state: StatePath<M>): boolean;
}
