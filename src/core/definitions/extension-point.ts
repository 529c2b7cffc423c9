import { registry, type Registry } from './registry.ts';

const NOTHING = new Map<string, never>();

/** A named set that features add to as their modules load, so that what reads it need import none of them. */
export class ExtensionPoint<T> {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  /** It replaces what was added under the same key, as after a hot reload. */
  add(key: string, value: T): void {
    const { extensions } = registry;
    extensions.set(this.#name, (extensions.get(this.#name) ?? new Map<string, unknown>()).set(key, value));
  }

  /** A game that Node loads from its file has a registry of its own. */
  in({ extensions }: Registry): ReadonlyMap<string, T> {
    return (extensions.get(this.#name) ?? NOTHING) as ReadonlyMap<string, T>;
  }
}
