import type { Entity } from './entity.ts';
import type { DataRows, Patch } from './patches.ts';
import { plain } from './plain.ts';

export interface OpenDraft {
  readonly draft: object;
  /** How an error names it. */
  readonly owner: string;
}

interface Drafting {
  open<T extends object>(base: T): T;
  close(opened: readonly OpenDraft[]): Patch[][];
}

interface Drafted extends OpenDraft {
  readonly key: string;
  /** The row, if it is a value of a `data` field. */
  readonly path: readonly Entity[];
}

interface RowEdits {
  readonly owner: string;
  readonly drafts: Map<Entity, Drafted>;
  readonly assigned: Map<Entity, unknown>;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What one run does to stores and `data` fields. The replica is left alone: it learns of changes as others do. */
export class RunEdits {
  #stores: Drafted[] = [];
  readonly #rows = new Map<string, RowEdits>();
  readonly #drafts: Drafting;

  constructor(drafts: Drafting) {
    this.#drafts = drafts;
  }

  store(key: string, owner: string, value: object): object {
    const draft = this.#drafts.open(value);
    this.#stores.push({ key, owner, draft, path: [] });
    return draft;
  }

  row(key: string, owner: string, rows: DataRows, entity: Entity): unknown {
    const { drafts, assigned } = this.#editsOf(key, owner);
    if (assigned.has(entity)) {
      const value = assigned.get(entity);
      if (isObject(value) && Object.isFrozen(value)) assigned.set(entity, this.#drafts.open(value));
      return assigned.get(entity);
    }
    const value = rows.get(entity);
    if (!isObject(value)) return value;
    if (!drafts.has(entity)) drafts.set(entity, { key, owner, draft: this.#drafts.open(value), path: [entity] });
    return drafts.get(entity)?.draft;
  }

  assign(key: string, owner: string, entity: Entity, value: unknown): void {
    const { drafts, assigned } = this.#editsOf(key, owner);
    drafts.delete(entity);
    assigned.set(entity, value);
  }

  /** Gives the patches by key, if there are any. */
  close(): [string, Patch[]][] | undefined {
    if (this.#stores.length + this.#rows.size === 0) return undefined;
    const patches = new Map<string, Patch[]>();
    const note = (key: string, patch: Patch): void => {
      if (!patches.get(key)?.push(patch)) patches.set(key, [patch]);
    };
    const drafts = [...this.#stores];
    // An assigned value may hold pieces of drafts, so it is copied while they are still open.
    for (const [key, edits] of this.#rows) {
      for (const [entity, value] of edits.assigned) {
        note(key, { op: 'replace', path: [entity], value: plain(value, edits.owner) });
      }
      for (const draft of edits.drafts.values()) drafts.push(draft);
    }
    this.#drafts.close(drafts).forEach((changes, index) => {
      const { key, path } = drafts[index];
      for (const change of changes) note(key, { ...change, path: [...path, ...change.path] });
    });
    return patches.size > 0 ? [...patches] : undefined;
  }

  reset(): void {
    if (this.#stores.length > 0) this.#stores = [];
    if (this.#rows.size > 0) this.#rows.clear();
  }

  #editsOf(key: string, owner: string): RowEdits {
    if (!this.#rows.has(key)) this.#rows.set(key, { owner, drafts: new Map(), assigned: new Map() });
    return this.#rows.get(key) as RowEdits;
  }
}
