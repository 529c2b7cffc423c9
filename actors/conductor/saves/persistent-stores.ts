import type { Store } from '../../../src/core/definitions/store.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { Overrides } from '../../../src/core/input/bindings.ts';
import { rebound, type Rebinding } from '../../../src/core/input/rebinding.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { merge } from '../../../src/core/values/merge.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { FIRST_STATE, type DeviceState } from '../../protocol/device-state.ts';
import { BINDINGS, initialValuesOf, persistentStoresOf, type StoredValues } from '../../protocol/storage.ts';

export type Change = readonly [before: StoredValues, after: StoredValues];

/** Sets a store, but does not bring one into the world, and so into the hash, only to hold what it starts as. */
function setStore(world: World, store: Store, value: object): void {
  if (world.stores.has(store.name) || !isSame(value, store.initial)) world.store(store).set(deepFreeze(value));
}

export function withStore(checkpoint: Checkpoint, { name, initial }: Store, value: object): Checkpoint {
  const others = checkpoint.stores.filter((store) => store.name !== name);
  if (others.length === checkpoint.stores.length && isSame(value, initial)) return checkpoint;
  return { ...checkpoint, stores: [...others, { name, initial, value }] };
}

export function withOverrides(checkpoint: Checkpoint, overrides: Overrides): Checkpoint {
  const devices = { ...((checkpoint.values.devices as DeviceState | undefined) ?? FIRST_STATE), overrides };
  return { ...checkpoint, values: { ...checkpoint.values, devices } };
}

/** What storage holds of the persistent stores and the bindings, and how the world differs from that. */
export class PersistentStores {
  readonly #world: World;
  readonly #game: Game;
  readonly #stores: ReadonlyMap<string, Store>;
  readonly #devices: Tree<DeviceState>;
  readonly #names: readonly string[];
  readonly #stored = new Map<string, object>();
  readonly #byAction = new WeakMap<Overrides, object>();

  constructor(world: World, game: Game) {
    this.#world = world;
    this.#game = game;
    this.#stores = new Map(persistentStoresOf(game).map((store) => [store.name, store]));
    this.#devices = world.value('devices', FIRST_STATE);
    this.#names = [...this.#stores.keys(), ...(BINDINGS in initialValuesOf(game) ? [BINDINGS] : [])];
  }

  inWorld(side: Side): StoredValues {
    return Object.fromEntries(this.#names.map((name) => [name, this.#valueOf(name, side)]));
  }

  reset(values: StoredValues): void {
    for (const name of this.#names) this.#keep(name, values[name]);
  }

  /** Another tab has made a change. It reached storage first, so it stands. */
  hear([before, after]: Change): void {
    for (const name of this.#names)
      this.#keep(name, merge(before[name], after[name], this.#stored.get(name) as object));
  }

  storedBindings(): Overrides {
    return Object.entries(this.#stored.get(BINDINGS) ?? {});
  }

  /** The stored values that the world does not have. */
  missing(): StoredValues | undefined {
    let missing: [string, object][] | undefined;
    for (const [name, stored] of this.#stored) {
      const value = this.#valueOf(name, 'now');
      if (isSame(value, stored)) this.#stored.set(name, value);
      else (missing ??= []).push([name, stored]);
    }
    return missing && Object.fromEntries(missing);
  }

  enterStores(values: StoredValues): void {
    for (const [name, store] of this.#stores)
      if (Object.hasOwn(values, name)) setStore(this.#world, store, values[name]);
  }

  /** The devices' state is recorded as it is, so a replay does not come here. */
  enterBindings(values: StoredValues): void {
    if (!Object.hasOwn(values, BINDINGS)) return;
    this.#devices.set({ ...this.#devices.now.value, overrides: Object.entries(values[BINDINGS]) });
  }

  /** Notes what the game has changed since it had the values `before`, and gives that for storage. */
  take(before: StoredValues, after: StoredValues = this.inWorld('past')): Change | undefined {
    const changed = Object.keys(after).filter((name) => !isSame(before[name], after[name]));
    if (changed.length === 0) return undefined;
    for (const name of changed) this.#keep(name, merge(before[name], this.#stored.get(name) as object, after[name]));
    const only = (values: StoredValues): StoredValues =>
      Object.fromEntries(changed.map((name) => [name, values[name]]));
    return [only(before), only(after)];
  }

  /** For a rebinding that waits for a tick, which in a paused game may never come. */
  rebind(change: Rebinding): Change | undefined {
    const before = this.#stored.get(BINDINGS);
    const after = before && Object.fromEntries(rebound(this.#game.input, Object.entries(before), change));
    return after && this.take({ [BINDINGS]: before }, { [BINDINGS]: after });
  }

  /** Takes a slot's values for stores that have only now come to persist, unless the game has changed them. */
  adopt({ stores }: Checkpoint, neverStored: readonly string[]): Change | undefined {
    const adopted = stores.filter(
      ({ name }) =>
        neverStored.includes(name) &&
        this.#stores.has(name) &&
        isSame(this.#stored.get(name), this.#stores.get(name)?.initial),
    );
    return this.take(
      Object.fromEntries(this.#stored),
      Object.fromEntries(adopted.map(({ name, value }) => [name, value])),
    );
  }

  /** A checkpoint from a file, with the stored values in place of its own. */
  putInto(checkpoint: Checkpoint): Checkpoint {
    return [...this.#stored].reduce(
      (whole, [name, value]) =>
        name === BINDINGS
          ? withOverrides(whole, Object.entries(value))
          : withStore(whole, this.#stores.get(name) as Store, value),
      checkpoint,
    );
  }

  #keep(name: string, value: object): void {
    this.#stored.set(name, deepFreeze(name === BINDINGS ? this.#usable(value) : value));
  }

  /** An action that the game has lost, or whose stored bindings it now refuses, is left out. */
  #usable(bindings: object): object {
    const usable = Object.entries(bindings).flatMap((entry) => {
      try {
        return rebound(this.#game.input, [], { overrides: [entry] });
      } catch {
        return [];
      }
    });
    return Object.fromEntries(usable);
  }

  #valueOf(name: string, side: Side): object {
    const store = this.#stores.get(name);
    if (store) return this.#world.stores.get(name)?.[side].value ?? store.initial;
    const { overrides } = this.#devices[side].value;
    if (!this.#byAction.has(overrides)) this.#byAction.set(overrides, Object.fromEntries(overrides));
    return this.#byAction.get(overrides) as object;
  }
}
