import type { AnyComponent, Component, Row } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import type { Fields } from '../definitions/field.ts';
import type { Store } from '../definitions/store.ts';
import type { Entity } from '../values/entity.ts';
import type { Frozen } from '../values/plain.ts';

/** A game between two ticks, as the functions in `explore` see it. */
export interface ExploreContext {
  /** A store's value. */
  read<T extends object>(this: void, store: Store<T>): Frozen<T>;
  /** A component's rows as `{ entity, …fields }`, ascending. */
  read<F extends Fields>(this: void, component: Component<F>): readonly Readonly<Row<F>>[];
  /** One entity's row, if it has the component. */
  read<F extends Fields>(this: void, component: Component<F>, entity: Entity): Readonly<Row<F>> | undefined;
  readonly scene: string;
  /** The open overlays, the top one last. */
  readonly overlays: readonly string[];
  /** How many ticks have run. */
  readonly tick: number;
}

/** What a game tells `stagecue explore`. None of it runs in play, or changes a hash. */
export interface ExploreHints {
  /** By name, what must be true after every tick. */
  readonly invariants?: Readonly<Record<string, (context: ExploreContext) => boolean>>;
  /** By name, what some input must make true. */
  readonly reachable?: Readonly<Record<string, (context: ExploreContext) => boolean>>;
  /** How far the player has come. The search prefers to go on from where this is high. */
  readonly progress?: (context: ExploreContext) => number;
  /** What the page sends with `emit`, for the explorer to send too. */
  readonly events?: readonly Emission[];
  /** What is no problem in this game: `true` for all, or a list of components, and for `nan` also of stores. */
  readonly allow?: {
    readonly nan?: boolean | readonly (AnyComponent | Store)[];
    readonly outside?: boolean | readonly AnyComponent[];
    readonly inWall?: boolean | readonly AnyComponent[];
  };
}
