import type { Part } from '../../core/definitions/component.ts';
import { NO_ENTITY, encodeTarget } from '../../core/values/entity.ts';
import { plain } from '../../core/values/plain.ts';

/** The values of one component for each entity of a batch. */
export class BatchColumns {
  /** What `fill` writes to. */
  readonly view: Readonly<Record<string, unknown>>;
  /** One field after another. The places of a `data` field are unused. */
  readonly numbers: Float64Array;
  readonly #part: Part;
  readonly #data: unknown[][] = [];

  constructor(part: Part, count: number) {
    const { component, values } = part;
    const view: Record<string, unknown> = {};
    this.#part = part;
    this.numbers = new Float64Array(values.length * count);
    Object.entries(component.fields).forEach(([name, { kind }], field) => {
      if (kind === 'data') {
        view[name] = this.#data[field] = new Array<unknown>(count).fill(values[field]);
        return;
      }
      const column = this.numbers.subarray(field * count, (field + 1) * count).fill(values[field] as number);
      view[name] = kind === 'ref' ? refColumn(`The field ${component.name}.${name}`, column) : column;
    });
    this.view = Object.freeze(view);
  }

  /** A frozen copy of what was written to a `data` field. */
  dataAt(field: number, index: number): unknown {
    const { component, values } = this.#part;
    const value = this.#data[field][index];
    if (value === values[field]) return value;
    return plain(value, `The field ${component.name}.${Object.keys(component.fields)[field]}`);
  }
}

function refColumn(label: string, column: Float64Array): object {
  return Object.freeze({
    set(index: number, target: unknown): void {
      column[index] = target === null ? NO_ENTITY : encodeTarget(label, target);
    },
  });
}
