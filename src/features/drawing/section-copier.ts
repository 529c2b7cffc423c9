import type { AnyComponent } from '../../core/definitions/component.ts';
import type { Entity } from '../../core/values/entity.ts';
import { forEachBit, setBit, wordsFor } from '../../core/world/bits.ts';
import { arrayOver, type NumberArray } from '../../core/world/block.ts';
import type { Column } from '../../core/world/column.ts';
import { follow } from '../../core/world/reference.ts';
import type { Table } from '../../core/world/table.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { World } from '../../core/world/world.ts';
import { HOLE, IN_VIEWPORT, IN_WORLD, ON_SCREEN, columnBytes, layoutOf, type Slot } from './columns.ts';
import { copyColumn, copyRows, rowMapOf, rowOf, type RowMap } from './copy-rows.ts';
import type { Section, Stamps } from './draw-list.ts';
import type { Look } from './look.ts';
import { OnScreen } from './on-screen.ts';
import { watchPlaced, type PlacedEntities } from './placed-entities.ts';
import { changesSince, type RowChanges } from './row-changes.ts';

/** What all the sections of one list share. */
export interface ListContext {
  readonly buffer: ArrayBuffer;
  readonly cameras: readonly Entity[];
  readonly cuts: readonly Entity[];
}

// One count for every extractor, so that no buffer or renderer can take another's stamp for its own.
let lastStamp = 0;

/** Enough for a buffer that comes back late, or a renderer that passes over two lists. */
const LISTS_REMEMBERED = 4;
/** Beyond this share of a column's rows, copying all of it is faster. */
const MAX_CHANGED_SHARE = 1 / 64;

/** A message carries it once, however often it is named. */
const NO_ROWS = new Uint32Array(0);

function stampOf({ group, field }: Slot): Exclude<keyof Stamps, 'changes'> | undefined {
  if (group === 'animation') return group;
  if (group === 'space' || field === 'layer' || field === 'ySort') return 'order';
  return field === 'x' || field === 'y' ? undefined : 'style';
}

/**
 * Copies one look's columns into lists. A column gets a new stamp when any of its rows may have changed, and each list
 * gets one for the rows that were set or cleared. A buffer's head holds the stamps of what is in it, so a buffer that
 * comes back is given only what it lacks.
 */
export class SectionCopier {
  placed: PlacedEntities | undefined;
  /** How many stamps it keeps in a buffer's head: one for each column, and then the list's. */
  readonly width: number;
  /** In the latest list. */
  rows = 0;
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
  #map!: RowMap;
  /** For each column, what its contents last depended on, and the stamp that they got. */
  #versions: unknown[] = [];
  readonly #stamps: number[] = [];
  #changes: RowChanges[] = [];
  /** The stamp of the latest list in which a row changed. */
  #changedAt = 0;
  /** How many rows each table had touched by the latest list. */
  readonly #touches: number[] = [];

  constructor(world: World, look: Look, animatedBy: AnyComponent | undefined) {
    const signatures = [look.component.signature] as const;
    const values = look.values?.(undefined, world) ?? {};
    const stamps = { order: 0, style: 0, animation: 0, changes: [] };
    this.#world = world;
    this.look = look;
    this.#animatedBy = animatedBy;
    this.#find = watchPlaced(world, look.component);
    this.#signatures = signatures;
    this.#slots = layoutOf(signatures);
    this.#empty = { offset: 0, rows: 0, signatures, values, stamps };
    this.width = layoutOf([signatures[0], animatedBy?.signature]).length + 1;
  }

  /** Finds the entities, and gives the place where their section ends. */
  plan(offset: number): number {
    const placed = (this.placed = this.#find());
    if (!placed) {
      this.#shape = '';
      return offset;
    }
    if (this.#animatedBy && !this.#animation) {
      this.#animation = usedTable(this.#world, this.#animatedBy);
      if (this.#animation) this.#signatures = [this.#signatures[0], this.#animation.signature];
      this.#slots = layoutOf(this.#signatures);
    }
    const { rows, first } = (this.#map = rowMapOf(placed.entities));
    const shape = `${offset} ${rows} ${first} ${first < 0 && placed.version} ${this.#slots.length}`;
    if (shape !== this.#shape) this.#versions = [];
    this.#shape = shape;
    this.#offset = offset;
    this.rows = rows;
    return this.#slots.reduce((end, { kind }) => end + columnBytes(kind, rows), offset);
  }

  copy({ buffer, cameras, cuts }: ListContext, held: Float64Array): Section {
    const { placed, rows } = this;
    if (!placed) return this.#empty;
    const map = this.#map;
    const changes = this.#noteChanges(placed, cuts);
    const lacking = changesSince(changes, held[this.width - 1]);
    const lackingRows = lacking?.reduce((sum, each) => sum + each.rows.length, 0) ?? Infinity;
    const patches = lacking && lackingRows <= rows * MAX_CHANGED_SHARE;
    held[this.width - 1] = changes.at(-1)!.stamp;
    const stamps = { order: this.#changedAt, style: 0, animation: 0, changes };
    let at = this.#offset;
    this.#slots.forEach((slot, index) => {
      const { group, field, kind } = slot;
      const owner = group === 'look' ? placed.table : group === 'animation' ? this.#animation! : placed.transform;
      const column = group === 'space' ? undefined : owner.storage<Column>(field);
      const side = group === 'past' ? group : 'now';
      const version = column?.rewrites[side] ?? `${placed.version} ${this.#spaceVersion(cameras)}`;
      if (version !== this.#versions[index]) this.#stamps[index] = ++lastStamp;
      this.#versions[index] = version;
      const stamp = this.#stamps[index];
      const stale = held[index] !== stamp;
      if (!column) {
        if (stale) this.#markSpaces(arrayOver(kind, buffer, at, rows), cameras);
      } else if (stale || lackingRows > 0) {
        const to = arrayOver(kind, buffer, at, rows);
        if (stale || !patches) copyColumn(to, column[side].array, map);
        else for (const each of lacking) if (each.rows.length > 0) copyRows(to, column[side].array, map, each.rows);
        if (side === 'past') holdStill(to, column.now.array, map, cuts);
      }
      held[index] = stamp;
      const under = stampOf(slot);
      if (under) stamps[under] = Math.max(stamps[under], stamp);
      at += columnBytes(kind, rows);
    });
    const values = this.look.values?.(placed, this.#world) ?? this.#empty.values;
    return { offset: this.#offset, rows, signatures: this.#signatures, values, stamps };
  }

  #noteChanges({ table, transform }: PlacedEntities, cuts: readonly Entity[]): RowChanges[] {
    const map = this.#map;
    let bits: Uint32Array | undefined;
    const note = (entities: ArrayLike<Entity>): void => {
      for (let index = 0; index < entities.length; index++) {
        const row = rowOf(map, entities[index]);
        if (row >= 0) setBit((bits ??= new Uint32Array(wordsFor(map.rows))), row);
      }
    };
    note(cuts);
    [table, transform, this.#animation].forEach((each, index) => {
      if (!each) return;
      // A tick without a list has changed rows, and which ones is no longer known.
      if (this.#touches[index] < each.touchedEarlier) this.#versions = [];
      const { touched } = each;
      this.#touches[index] = each.touchedEarlier + touched.length;
      note(touched);
    });
    const rows: number[] = [];
    if (bits) forEachBit(bits, (row) => rows.push(row));
    const stamp = ++lastStamp;
    if (rows.length > 0) this.#changedAt = stamp;
    this.#changes = this.#changes.slice(1 - LISTS_REMEMBERED);
    this.#changes.push({ stamp, rows: bits ? Uint32Array.from(rows) : NO_ROWS });
    return this.#changes;
  }

  #spaceVersion(cameras: readonly Entity[]): string {
    const table = usedTable(this.#world, OnScreen);
    return table ? `${table.members.now.version} ${table.storage<Column>('camera').now.version} ${cameras}` : '';
  }

  #markSpaces(spaces: NumberArray, cameras: readonly Entity[]): void {
    const { entities, first } = this.#map;
    const holes = spaces.length > entities.length;
    spaces.fill(holes ? HOLE : IN_WORLD);
    if (holes) for (let index = 0; index < entities.length; index++) spaces[entities[index] - first] = IN_WORLD;
    const onScreen = usedTable(this.#world, OnScreen);
    if (!onScreen) return;
    const ties = onScreen.storage<Column>('camera').now.array;
    forEachBit(onScreen.members.now.array, (entity) => {
      const row = rowOf(this.#map, entity);
      if (row < 0 || spaces[row] === HOLE) return;
      const camera = cameras.indexOf(follow(this.#world.slots.generations.now.array, ties[entity]) ?? -1);
      spaces[row] = ties[entity] === 0 ? ON_SCREEN : camera < 0 ? HOLE : IN_VIEWPORT + camera;
    });
  }
}

function holdStill(past: NumberArray, now: NumberArray, map: RowMap, cuts: readonly Entity[]): void {
  for (const entity of cuts) {
    const row = rowOf(map, entity);
    if (row >= 0) past[row] = now[entity];
  }
}
