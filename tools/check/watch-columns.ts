/** Notes a breach of the rules. The same deed is noted once, whatever its detail. */
export type Report = (deed: string, fix: string, detail?: string) => void;

export interface ColumnRules {
  readonly component: string;
  readonly writable: boolean;
  /** The rows of a parallel updater's range. */
  readonly own?: ReadonlySet<number>;
  has(entity: number): boolean;
}

const isRow = (key: string | symbol): boolean => /^\d+$/.test(String(key));

/** A column of numbers that reports each access by index that the rules forbid. Any other column is left as it is. */
export function watchColumn(column: unknown, field: string, rules: ColumnRules, report: Report): unknown {
  if (!ArrayBuffer.isView(column)) return column;
  const { component: name, writable, own, has } = rules;
  const label = `${name}.${field}`;
  const foreign = (row: string | symbol): boolean =>
    writable && own !== undefined && isRow(row) && !own.has(Number(row));
  return new Proxy(column, {
    get(rows, row) {
      if (foreign(row)) {
        const deed = `reads rows of ${label} that other ranges are writing`;
        report(deed, `Read them through past(${name}).`, ` (entity ${String(row)})`);
      }
      const value: unknown = Reflect.get(rows, row);
      return typeof value === 'function' ? value.bind(rows) : value;
    },
    set(rows, row, value) {
      if (!writable) {
        report(`writes ${label}, which it declares read-only`, `Declare write(${name}).`);
        return true;
      }
      if (foreign(row)) {
        const fix = 'Write only the rows of `entities`, or remove `parallel: true`.';
        report(`writes rows of ${label} that are not its own`, fix, ` (entity ${String(row)})`);
      } else if (value !== 0 && !(isRow(row) && has(Number(row)))) {
        const deed = `writes ${label} of an entity that has no ${name}`;
        report(deed, `Test has(e, ${name}) first, or use add().`, ` (entity ${String(row)})`);
      }
      return Reflect.set(rows, row, value);
    },
  });
}
