import type { DataRows } from '../../core/values/patches.ts';
import type { Table } from '../../core/world/table.ts';
import { rowMapOf } from '../drawing/copy-rows.ts';
import type { Section } from '../drawing/draw-list.ts';
import type { PlacedEntities } from '../drawing/placed-entities.ts';

/** The strings of a `NumberText`, which many share. */
export type NumberFormat = readonly [prefix: string, suffix: string, font: string];

export interface NumberValues {
  readonly formats: readonly NumberFormat[];
  /** For each row, an index into `formats`. */
  readonly format: Uint32Array;
}

/** With this many, the formats that nothing has any more are dropped. */
const LEAST_LIMIT = 64;

/** Each entity's format. It follows the table's patches, so that a tick costs by what was spawned or changed in it. */
class FormatIndex {
  formats: NumberFormat[] = [];
  byEntity = new Uint32Array(0);
  readonly #table: Table;
  readonly #indices = new Map<string, number>();
  #versions: number[] = [];
  #limit = LEAST_LIMIT;

  constructor(table: Table) {
    this.#table = table;
  }

  refresh(): void {
    const { trees, columns } = this.#table;
    const capacity = columns[0].now.array.length;
    const news = trees.map(({ now }, index) => now.since(this.#versions[index] ?? -Infinity));
    this.#versions = trees.map(({ now }) => now.version);
    const rows = trees.map(({ now }) => now.value);
    if (news.includes(undefined) || capacity !== this.byEntity.length || this.formats.length > this.#limit) {
      this.formats = [];
      this.#indices.clear();
      this.byEntity = new Uint32Array(capacity);
      for (const entity of rows[0].keys()) this.#read(rows, entity);
      this.#limit = LEAST_LIMIT + 2 * this.formats.length;
      return;
    }
    for (const patches of news) {
      for (const { op, path } of patches!) if (op !== 'remove') this.#read(rows, Number(path[0]));
    }
  }

  #read([prefixes, suffixes, fonts]: readonly DataRows[], entity: number): void {
    const prefix = String(prefixes.get(entity) ?? '');
    const suffix = String(suffixes.get(entity) ?? '');
    const font = String(fonts.get(entity) ?? '');
    const held = this.formats[this.byEntity[entity]];
    if (held?.[0] === prefix && held[1] === suffix && held[2] === font) return;
    const key = JSON.stringify([prefix, suffix, font]);
    if (!this.#indices.has(key)) this.#indices.set(key, this.formats.push([prefix, suffix, font]) - 1);
    this.byEntity[entity] = this.#indices.get(key)!;
  }
}

const indices = new WeakMap<Table, FormatIndex>();

/** The strings cross to the renderer once each, and the rows as one block. */
export function numberFormats(placed: PlacedEntities | undefined): Section['values'] {
  if (!placed) return {};
  if (!indices.has(placed.table)) indices.set(placed.table, new FormatIndex(placed.table));
  const index = indices.get(placed.table)!;
  index.refresh();
  const { byEntity, formats } = index;
  const { entities, rows, first } = rowMapOf(placed.entities);
  const format = first < 0 ? entities.map((entity) => byEntity[entity]) : byEntity.slice(first, first + rows);
  return { formats: [...formats], format: format as unknown as number[] };
}
