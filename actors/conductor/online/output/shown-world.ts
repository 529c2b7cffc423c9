import type { AnyComponent } from '../../../../src/core/definitions/component.ts';
import type { Registry } from '../../../../src/core/definitions/registry.ts';
import { forEachBit, setBit, wordsFor } from '../../../../src/core/world/bits.ts';
import { allocateLocal } from '../../../../src/core/world/block.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { builtInTable, usedTable } from '../../../../src/core/world/find-table.ts';
import type { Side } from '../../../../src/core/world/keys.ts';
import { Selection } from '../../../../src/core/world/selection.ts';
import { Table } from '../../../../src/core/world/table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import {
  OWNER_READS,
  isSeenBy,
  linkTable,
  watchOwners,
  type OwnerOf,
} from '../../../../src/features/drawing/owners.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import type { Corrections } from './corrections.ts';
import { POSE_FIELDS, makePlaces, placesIn, type Places } from './former-world.ts';

/** An object that reads as `real` does, but for some members. Whatever has private fields must be among those. */
function withMembers<T extends object>(real: T, members: object): T {
  return Object.create(real, Object.getOwnPropertyDescriptors(members)) as T;
}

/**
 * The world as draw lists are to read it: its selections lack what is for other players, and its `Transform` has the
 * corrections that are fading. So no look needs to know of either, and the world itself is never written.
 */
export class ShownWorld {
  readonly world: World;
  readonly #real: World;
  readonly #registry: Registry;
  readonly #owners: () => OwnerOf;
  readonly #hidden = new Table(JSON.stringify(['hidden', []]), 0, allocateLocal);
  readonly #selections = new Map<string, Selection>();
  #hiddenFor: { readonly viewer: number; readonly ownerOf: OwnerOf } | undefined;
  #transform: Table | undefined;
  #places: Record<Side, Places> | undefined;
  /** For each field, whether it is read from `#places`, and how often it has changed in a way that the world has not. */
  readonly #displaced = { x: false, y: false, rotation: false };
  readonly #rewrites = { x: 0, y: 0, rotation: 0 };

  constructor(real: World, registry: Registry) {
    this.#real = real;
    this.#registry = registry;
    this.#owners = watchOwners(real, registry);
    const get = (name: string): Table | undefined => {
      const table = real.tables.get(name);
      return table?.signature === Transform.signature ? (this.#transform ??= this.#showTransform(table)) : table;
    };
    this.world = withMembers(real, { tables: { get }, selection: (each: AnyComponent[]) => this.#select(each) });
  }

  /** Call before each list. Between ticks there is no move to show, so the past has the errors of the present. */
  update(viewer: number, corrections: Corrections, inTick: boolean): void {
    this.#hide(viewer);
    const { active } = corrections;
    // The renderer keeps more for as long as no rotation changes.
    const turns = active && corrections.turns();
    for (const field of POSE_FIELDS) {
      const displaced = field === 'rotation' ? turns : active;
      if (displaced || this.#displaced[field]) this.#rewrites[field]++;
      this.#displaced[field] = displaced;
    }
    if (!active) return;
    const transform = usedTable(this.#real, Transform)!;
    const { length } = placesIn(transform, 'now').x;
    const make = (): Places => makePlaces(() => new Float32Array(length));
    if (this.#places?.now.x.length !== length) this.#places = { now: make(), past: make() };
    corrections.displace(placesIn(transform, 'now'), 'now', this.#places.now);
    corrections.displace(placesIn(transform, 'past'), inTick ? 'past' : 'now', this.#places.past);
  }

  #hide(viewer: number): void {
    const real = this.#real;
    const ownerOf = this.#owners();
    const { now } = this.#hidden.members;
    const words = wordsFor(real.size);
    if (now.array.length < words) now.reserve(words);
    if (this.#hiddenFor?.viewer === viewer && this.#hiddenFor.ownerOf === ownerOf) return;
    this.#hiddenFor = { viewer, ownerOf };
    if (!builtInTable(real, this.#registry, 'ForPlayer')) return;
    const bits = new Uint32Array(now.array.length);
    for (const [name] of OWNER_READS) {
      const members = linkTable(real, this.#registry, name)?.members.now.array;
      if (members) forEachBit(members, (entity) => isSeenBy(ownerOf(entity), viewer) || setBit(bits, entity));
    }
    if (bits.some((word, index) => word !== now.array[index])) now.move(bits.length, bits);
  }

  #select(each: readonly AnyComponent[]): Selection {
    const key = each.map(({ name }) => name).join();
    if (!this.#selections.has(key)) {
      const tables = each.map((component) => this.#real.table(component));
      this.#selections.set(key, new Selection(key, tables, [this.#hidden], allocateLocal));
    }
    return this.#selections.get(key)!;
  }

  #showTransform(table: Table): Table {
    const columns = new Map<string, Column>(POSE_FIELDS.map((field) => [field, this.#showColumn(table, field)]));
    return withMembers(table, {
      storage: (field: string) => columns.get(field) ?? table.storage(field),
      get touched() {
        return table.touched;
      },
    });
  }

  #showColumn(table: Table, field: keyof Places): Column {
    const column = table.storage<Column>(field);
    const read = (side: Side): object =>
      this.#displaced[field] ? { array: this.#places![side][field] } : column[side];
    const rewrites = (side: Side): number => column.rewrites[side] + this.#rewrites[field];
    return withMembers(column, {
      get now() {
        return read('now');
      },
      get past() {
        return read('past');
      },
      get rewrites() {
        return { now: rewrites('now'), past: rewrites('past') };
      },
    });
  }
}
