import { posix } from 'node:path';

export interface ModuleInfo {
  readonly code: string | null;
  readonly importedIds: readonly string[];
  readonly dynamicallyImportedIds: readonly string[];
}

const NAMES_FROM = /\b(?:import|export)\s*\{([^}]*)\}\s*from\s*['"]([^'"]+)['"]/g;

const namesIn = (list: string): string[] => list.split(',').flatMap((item) => /[\w$]+/.exec(item)?.[0] ?? []);

/** The modules of a build, before the bundler has dropped any. */
export class ModuleGraph {
  readonly #infoOf: (id: string) => ModuleInfo | null;
  readonly #known = new Map<string, Omit<ModuleInfo, 'code'>>();

  constructor(infoOf: (id: string) => ModuleInfo | null) {
    this.#infoOf = infoOf;
  }

  importsOf(id: string): Omit<ModuleInfo, 'code'> {
    if (!this.#known.has(id)) {
      const { importedIds = [], dynamicallyImportedIds = [] } = this.#infoOf(id) ?? {};
      this.#known.set(id, { importedIds, dynamicallyImportedIds });
    }
    return this.#known.get(id) as ModuleInfo;
  }

  /** The roots, and all that is evaluated with them. With `lazily`, also all that they may load later. */
  reachedFrom(roots: Iterable<string>, lazily: boolean = false): Set<string> {
    const reached = new Set(roots);
    for (const id of reached) {
      const { importedIds, dynamicallyImportedIds } = this.importsOf(id);
      for (const imported of lazily ? [...importedIds, ...dynamicallyImportedIds] : importedIds) reached.add(imported);
    }
    return reached;
  }

  mentions(modules: Iterable<string>, pattern: RegExp): boolean {
    return [...modules].some((id) => pattern.test(this.#infoOf(id)?.code ?? ''));
  }

  /** The modules behind the names that `importers` take from a package, whose entry point is the module `index`. */
  namedBy(importers: Iterable<string>, name: string, index: string): string[] {
    const listsIn = (id: string): string[][] => [...(this.#infoOf(id)?.code ?? '').matchAll(NAMES_FROM)];
    const names = [...importers]
      .filter((id) => this.importsOf(id).importedIds.includes(index))
      .flatMap((id) => listsIn(id).flatMap(([, list, from]) => (from === name ? namesIn(list) : [])));
    return listsIn(index)
      .filter(([, list]) => namesIn(list).some((each) => names.includes(each)))
      .map(([, , path]) => posix.join(posix.dirname(index), path));
  }
}
