/** The ids of the modules behind `stagecue` and `stagecue/worker`. */
export interface EngineEntries {
  readonly index: string;
  readonly worker: string;
}

type ModuleInfo = { readonly importedIds: readonly string[]; readonly dynamicallyImportedIds: readonly string[] };

/** Each may import only those before it. */
export const CHUNKS = ['stagecue', 'machines', 'page', 'conductor', 'renderer'] as const;

/** What every game loads, though not on every thread: the page's side, the conductor, the renderer and input. */
const ALWAYS = ['hosts/browser/index', 'conductor/index', 'renderer/index', 'input/index'];

/** The engine's own lazy modules that import its entry point. They name no feature that a game with Rapier lacks. */
const RAPIER = /\/tools\/rapier\/[\w-]+\.[jt]s$/;

function importedBy(roots: Iterable<string>, importsOf: (id: string) => readonly string[]): Set<string> {
  const reached = new Set(roots);
  for (const id of reached) for (const imported of importsOf(id)) reached.add(imported);
  return reached;
}

/**
 * The chunk of each module that every game loads. Left alone, the bundler cuts those into some fifty files, one for
 * each set of roles and features that use it. What only a feature needs is left to the bundler, and so comes with that.
 */
export function planChunks(
  infoOf: (id: string) => ModuleInfo | null,
  { index, worker }: EngineEntries,
  workerScripts: readonly string[],
): Map<string, string> {
  const eagerly = (id: string): readonly string[] => infoOf(id)?.importedIds ?? [];
  const atAll = (id: string): readonly string[] => [...eagerly(id), ...(infoOf(id)?.dynamicallyImportedIds ?? [])];
  const atStart = importedBy(workerScripts, eagerly);
  const later = [...importedBy(workerScripts, atAll)].filter((id) => !atStart.has(id));
  // A feature that only a lazy module of the game names would be unknown to the conductor, so then all come at once.
  const namesFeaturesLate = later.some((id) => eagerly(id).includes(index) && !RAPIER.test(id));

  const idOf = (path: string): string => worker.replace('hosts/browser/worker', path);
  const closures = ALWAYS.map((path) => importedBy([idOf(path)], eagerly));
  const [page, conductor, renderer] = closures;
  const isOfBothHosts = (id: string): boolean => page.has(id) && conductor.has(id);
  const users = (id: string): number => closures.filter((closure) => closure.has(id)).length;
  // XState is among what only the page and the conductor share, and no other worker should have to load it.
  const common = closures.flatMap((closure) => [...closure]).filter((id) => users(id) > (isOfBothHosts(id) ? 2 : 1));
  const groups = {
    stagecue: importedBy([worker, ...common, ...(namesFeaturesLate ? [index] : [])], eagerly),
    machines: [...page].filter(isOfBothHosts),
    page,
    conductor,
    // Shapes are painted without any of Pixi's own code, and share theirs with the other looks.
    renderer: [...renderer, ...importedBy([idOf('renderer/pixi/paint-shapes')], eagerly)],
  };
  const chunks = new Map<string, string>();
  for (const name of CHUNKS) for (const id of groups[name]) if (!chunks.has(id)) chunks.set(id, name);
  return chunks;
}
