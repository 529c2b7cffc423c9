import { isOfEngine } from './engine-files.ts';
import type { ModuleGraph } from './module-graph.ts';
import { featuresOf, loadedWith, type EngineEntries, type Role } from './start-modules.ts';

/** Each may import only those before it. */
export const CHUNKS = ['stagecue', 'machines', 'page', 'conductor', 'renderer', 'pixi', 'input', 'broadphase'] as const;
type Chunk = (typeof CHUNKS)[number];

/** The engine's own lazy modules that import its entry point. They name no feature that a game with Rapier lacks. */
const RAPIER = /\/tools\/rapier\/[\w-]+\.[jt]s$/;

const PIXI_INDEX = '/pixi.js/lib/index.mjs';
const PIXI_SETUP = /\/pixi\.js\/lib\/(rendering|spritesheet|unsafe-eval)\/init\.mjs$/;

function usesPixi(graph: ModuleGraph, id: string): boolean {
  return [...graph.reachedFrom([id])].some((each) => each.endsWith(PIXI_INDEX));
}

/** A chunk takes all that its modules import, so Pixi's index stays out, and with it the modules that import that. */
function usedOfPixi(graph: ModuleGraph, modules: ReadonlySet<string>): Set<string> {
  const index = [...modules].find((id) => id.endsWith(PIXI_INDEX));
  if (!index) return new Set();
  const named = graph.namedBy([...modules].filter(isOfEngine), 'pixi.js', index);
  return graph.reachedFrom([...named, ...[...modules].filter((id) => PIXI_SETUP.test(id))]);
}

/**
 * The chunk of each module that every game of the build loads as it starts. Left alone, the bundler cuts those into some
 * fifty files, one for each set of roles and features that use it. The rest is left to the bundler.
 */
export function planChunks(
  graph: ModuleGraph,
  engine: EngineEntries,
  workerScripts: readonly string[],
): Map<string, string> {
  const { index, worker } = engine;
  const atStart = graph.reachedFrom(workerScripts);
  const later = [...graph.reachedFrom(workerScripts, true)].filter((id) => !atStart.has(id));
  // A feature that only a lazy module of the game names would be unknown to the conductor, so then all come at once.
  const namesFeaturesLate = later.some((id) => graph.importsOf(id).importedIds.includes(index) && !RAPIER.test(id));
  const features = workerScripts
    .map((script) => featuresOf(graph, engine, script))
    .reduce((shared, own) => new Set([...shared].filter((id) => own.has(id))));

  const loaded = loadedWith(engine, features);
  const rootsOf = (role: Role): string[] => loaded.flatMap(([own, id]) => (own === role ? id : []));
  const [page, conductor, renderer, pixi, input, broadphase] = CHUNKS.slice(2).map((role) =>
    graph.reachedFrom(rootsOf(role as Role)),
  );
  const threads = [page, conductor, new Set([...renderer, ...pixi]), input, broadphase];
  const isOfBothHosts = (id: string): boolean => page.has(id) && conductor.has(id);
  const users = (id: string): number => threads.filter((modules) => modules.has(id)).length;
  // XState is among what only the page and the conductor share, and no other worker should have to load it.
  const common = threads.flatMap((modules) => [...modules]).filter((id) => users(id) > (isOfBothHosts(id) ? 2 : 1));
  const groups: Record<Chunk, Iterable<string>> = {
    stagecue: graph.reachedFrom([worker, ...features, ...common, ...(namesFeaturesLate ? [index] : [])]),
    machines: [...page].filter(isOfBothHosts),
    page,
    conductor,
    renderer: [...renderer, ...[...pixi].filter((id) => isOfEngine(id) && !usesPixi(graph, id))],
    pixi: usedOfPixi(graph, pixi),
    // One module and its own imports, which is what the bundler makes of it.
    input: [],
    broadphase,
  };
  const chunks = new Map<string, string>();
  for (const name of CHUNKS) for (const id of groups[name]) if (!chunks.has(id)) chunks.set(id, name);
  return chunks;
}
