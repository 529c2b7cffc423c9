import type { ExploreHints } from '../../../src/core/game/explore-hints.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { Entities } from './entities.ts';
import type { Problem } from './problem.ts';
import { findInData, placeOf, type BadNumber } from './bad-number.ts';
import { TableNumbers } from './table-numbers.ts';

type Allowed = NonNullable<ExploreHints['allow']>['nan'];

/** Finds NaN and infinities in components and stores. */
export class NumberWatcher {
  readonly #entities: Entities;
  readonly #side: Side;
  readonly #allowed: true | ReadonlySet<string>;
  #tables: (readonly [name: string, numbers: TableNumbers])[] = [];
  #tablesSeen = 0;
  readonly #stores = new Map<string, object>();

  /** Between ticks the past's versions tell best what has changed. Within a tick only `now` has it. */
  constructor(entities: Entities, allowed: Allowed, side: Side) {
    this.#entities = entities;
    this.#side = side;
    this.#allowed = allowed === true || new Set((allowed || []).map(({ name }) => name));
  }

  /** Takes the infinities that are there as meant. What is wrong already is found by the next `find`. */
  reset(): void {
    this.#stores.clear();
    for (const [, numbers] of this.#tables) numbers.forget();
    this.find();
  }

  /** With `only`, it looks at just the components and stores of those names. */
  find(only?: ReadonlySet<string>): BadNumber | undefined {
    const [{ world }, allowed] = [this.#entities, this.#allowed];
    if (allowed === true) return undefined;
    if (world.tables.size !== this.#tablesSeen) this.#addTables(allowed);
    for (const each of this.#tables) {
      const found = only && !only.has(each[0]) ? undefined : each[1].find();
      if (found) return found;
    }
    for (const [holder, tree] of world.stores) {
      const [{ value }, before] = [tree[this.#side], this.#stores.get(holder)];
      if (value === before || allowed.has(holder) || (only && !only.has(holder))) continue;
      const found = findInData(value, before, tree.initial);
      if (found) return { ...found, holder };
      this.#stores.set(holder, value);
    }
    return undefined;
  }

  /** Such as `Velocity.x of entity 3 (Hero)`. */
  describe(bad: BadNumber): string {
    return bad.entity === undefined ? placeOf(bad) : `${placeOf(bad)} of ${this.#entities.describe(bad.entity)}`;
  }

  check(): Problem | undefined {
    const bad = this.find();
    if (!bad) return undefined;
    const tick = this.#entities.world.tick - 1;
    const message = `${this.describe(bad)} is ${bad.value} after tick ${tick}.`;
    // One division spoils both x and y of a component, so its fields share a key.
    const key = `nan:${bad.holder}:${bad.entity === undefined ? bad.path[0] : ''}`;
    return { kind: 'nan', key, message, tick };
  }

  #addTables(allowed: ReadonlySet<string>): void {
    const { world, game } = this.#entities;
    for (const table of [...world.tables.values()].slice(this.#tablesSeen)) {
      const fields = game.registry.components.get(table.signature)?.fields ?? {};
      if (table.fields.length > 0 && !allowed.has(table.name))
        this.#tables.push([table.name, new TableNumbers(table, fields, this.#entities, this.#side)]);
    }
    this.#tablesSeen = world.tables.size;
    // The order in which tables were made hangs on the paths played. A bad `Velocity` spoils the `Transform`, so that is last.
    const rank = (name: string): string => (name === 'Transform' ? '\uffff' : name);
    this.#tables.sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  }
}
