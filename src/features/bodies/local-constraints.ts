import { CONSTRAINT, Constraints } from './constraints.ts';

const { STRIDE, PUSHED } = CONSTRAINT;

/** The part of a long list that is round some new constraints, so that those can be relaxed without all the rest. */
export class LocalConstraints {
  readonly list = new Constraints();
  readonly #sources: number[] = [];
  #marks = new Uint8Array(0);
  /** The bodies of the constraints that have been gathered. */
  reached = new Uint8Array(0);

  clear(bodies: number): void {
    if (this.#marks.length <= bodies) [this.#marks, this.reached] = [0, 0].map(() => new Uint8Array(2 * bodies + 1));
    this.reached.fill(0, 0, bodies + 1);
    this.#marks.fill(0, 0, bodies + 1);
  }

  /** Marks the bodies of the constraints from `first` on. */
  mark({ ends, count }: Constraints, first: number): void {
    for (let at = 2 * first; at < 2 * count; at++) this.#marks[ends[at]] = 1;
  }

  /** Copies out those of a marked body. */
  gather({ ends, data, count }: Constraints): Constraints {
    const [{ list }, sources, marks] = [this, this.#sources, this.#marks];
    list.count = sources.length = 0;
    for (let index = 0; index < count; index++)
      if (marks[ends[2 * index]] | marks[ends[2 * index + 1]]) sources.push(index);
    list.reserve(sources.length);
    for (const index of sources) {
      for (let n = 0; n < 2; n++) this.reached[(list.ends[2 * list.count + n] = ends[2 * index + n])] = 1;
      for (let n = 0; n < STRIDE; n++) list.data[STRIDE * list.count + n] = data[STRIDE * index + n];
      list.count++;
    }
    return list;
  }

  giveBack({ data }: Constraints): void {
    this.#sources.forEach((index, n) => (data[STRIDE * index + PUSHED] = this.list.data[STRIDE * n + PUSHED]));
  }
}
