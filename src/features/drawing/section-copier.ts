import type { AnyComponent } from '../../core/definitions/component.ts';
import type { Entity } from '../../core/values/entity.ts';
import { forEachBit } from '../../core/world/bits.ts';
import { arrayOver, type Block, type NumberArray } from '../../core/world/block.ts';
import type { Column } from '../../core/world/column.ts';
import { follow } from '../../core/world/reference.ts';
import type { Table } from '../../core/world/table.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { World } from '../../core/world/world.ts';
import { HOLE, IN_VIEWPORT, IN_WORLD, ON_SCREEN, columnBytes, layoutOf, type Slot } from './columns.ts';
import { copyColumn, rowCount, rowOf } from './copy-rows.ts';
import type { Section, Stamps } from './draw-list.ts';
import type { Look } from './look.ts';
import { OnScreen } from './on-screen.ts';
import { watchPlaced, type PlacedEntities } from './placed-entities.ts';

/** What all the sections of one list share. */
export interface ListContext {
  readonly buffer: ArrayBuffer;
  readonly cameras: readonly Entity[];
  readonly cuts: readonly Entity[];
}

// One count for every extractor, so that no buffer or renderer can take another's stamp for its own.
let lastStamp = 0;

function stampOf({ group, field }: Slot): keyof Stamps | undefined {
  if (group === 'now' || group === 'past') return field === 'x' || field === 'y' ? undefined : 'turn';
  return group === 'space' || field === 'layer' || field === 'ySort' ? 'order' : 'look';
}

/**
 * Copies one look's columns into lists. A column gets a new stamp when it may have changed, and a buffer's head
 * holds the stamps of what is in it, so a buffer that comes back is given only what it lacks.
 */
export class SectionCopier {
  placed: PlacedEntities | undefined;
  /** How many stamps it keeps in a buffer's head. */
  readonly width: number;
  readonly #world: World;
  readonly look: Look;
  readonly #animatedBy: AnyComponent | undefined;
  readonly #empty: Section;
  readonly #find: () => PlacedEntities | undefined;
  #signatures: Section['signatures'];
  #slots: readonly Slot[];
  #animation: Table | undefined;
  #shape = '';
  #offset = 0;
  #rows = 0;
  /** For each column, what its contents last depended on, and the stamp that they got. */
  #versions: unknown[] = [];
  readonly #stamps: number[] = [];

  constructor(world: World, look: Look, animatedBy: AnyComponent | undefined) {
    const signatures = [look.component.signature] as const;
    const values = look.values?.(undefined, world) ?? {};
    this.#world = world;
    this.look = look;
    this.#animatedBy = animatedBy;
    this.#find = watchPlaced(world, look.component);
    this.#signatures = signatures;
    this.#slots = layoutOf(signatures);
    this.#empty = { offset: 0, rows: 0, signatures, values, stamps: { order: 0, look: 0, turn: 0 } };
    this.width = layoutOf([signatures[0], animatedBy?.signature]).length;
  }

  /** Finds the entities, and gives the place where their section ends. */
  plan(offset: number): number {
    const placed = (this.placed = this.#find());
    if (!placed) return offset;
    if (this.#animatedBy && !this.#animation) {
      this.#animation = usedTable(this.#world, this.#animatedBy);
      if (this.#animation) this.#signatures = [this.#signatures[0], this.#animation.signature];
      this.#slots = layoutOf(this.#signatures);
    }
    const shape = `${offset} ${placed.version} ${this.#slots.length}`;
    if (shape !== this.#shape) this.#versions = [];
    this.#shape = shape;
    this.#offset = offset;
    const rows = (this.#rows = rowCount(placed.entities));
    return this.#slots.reduce((end, { kind }) => end + columnBytes(kind, rows), offset);
  }

  copy({ buffer, cameras, cuts }: ListContext, held: Float64Array): Section {
    const { placed } = this;
    if (!placed) return this.#empty;
    const rows = this.#rows;
    const hasCuts = cuts.some((entity) => rowOf(placed.entities, rows, entity) >= 0);
    const stamps = { order: 0, look: 0, turn: 0 };
    let at = this.#offset;
    this.#slots.forEach((slot, index) => {
      const block = slot.group === 'space' ? undefined : this.#blockOf(placed, slot);
      const patched = slot.group === 'past' && hasCuts;
      // NaN equals nothing, so a past with cuts in it is stamped anew now, and again next time.
      const version = patched ? NaN : (block?.version ?? this.#spaceVersion(cameras));
      if (version !== this.#versions[index]) this.#stamps[index] = ++lastStamp;
      this.#versions[index] = version;
      const stamp = this.#stamps[index];
      if (held[index] !== stamp) {
        const to = arrayOver(slot.kind, buffer, at, rows);
        if (block) copyColumn(to, block.array, placed.entities);
        else this.#markSpaces(to, placed, cameras);
        if (patched) holdStill(to, placed, slot.field, cuts);
        held[index] = stamp;
      }
      const under = stampOf(slot);
      if (under) stamps[under] = Math.max(stamps[under], stamp);
      at += columnBytes(slot.kind, rows);
    });
    const values = this.look.values?.(placed, this.#world) ?? this.#empty.values;
    return { offset: this.#offset, rows, signatures: this.#signatures, values, stamps };
  }

  #blockOf({ table, transform }: PlacedEntities, { group, field }: Slot): Block {
    const owner = group === 'look' ? table : group === 'animation' ? this.#animation! : transform;
    return owner.storage<Column>(field)[group === 'past' ? 'past' : 'now'];
  }

  #spaceVersion(cameras: readonly Entity[]): string {
    const table = usedTable(this.#world, OnScreen);
    return table ? `${table.members.now.version} ${table.storage<Column>('camera').now.version} ${cameras}` : '';
  }

  #markSpaces(spaces: NumberArray, { entities }: PlacedEntities, cameras: readonly Entity[]): void {
    const holes = spaces.length > entities.length;
    spaces.fill(holes ? HOLE : IN_WORLD);
    if (holes) for (let index = 0; index < entities.length; index++) spaces[entities[index] - entities[0]] = IN_WORLD;
    const onScreen = usedTable(this.#world, OnScreen);
    if (!onScreen) return;
    const ties = onScreen.storage<Column>('camera').now.array;
    forEachBit(onScreen.members.now.array, (entity) => {
      const row = rowOf(entities, spaces.length, entity);
      if (row < 0 || spaces[row] === HOLE) return;
      const camera = cameras.indexOf(follow(this.#world.slots.generations.now.array, ties[entity]) ?? -1);
      spaces[row] = ties[entity] === 0 ? ON_SCREEN : camera < 0 ? HOLE : IN_VIEWPORT + camera;
    });
  }
}

function holdStill(past: NumberArray, placed: PlacedEntities, field: string, cuts: readonly Entity[]): void {
  const now = placed.transform.storage<Column>(field).now.array;
  for (const entity of cuts) {
    const row = rowOf(placed.entities, past.length, entity);
    if (row >= 0) past[row] = now[entity];
  }
}
