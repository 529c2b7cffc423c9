import { isOfEngine } from './engine-files.ts';
import type { ModuleGraph } from './module-graph.ts';
import { engineModule, featuresOf, loadedBy, type EngineEntries, type GameWorker, type Role } from './start-modules.ts';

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

function usesXState(graph: ModuleGraph, id: string): boolean {
  return [...graph.reachedFrom([id])].some((each) => each.includes('/node_modules/xstate/'));
}

/** A chunk takes all that its modules import, so Pixi's index stays out, and with it the modules that import that. */
function usedOfPixi(graph: ModuleGraph, modules: ReadonlySet<string>): Set<string> {
  const index = [...modules].find((id) => id.endsWith(PIXI_INDEX));
  if (!index) return new Set();
  const named = graph.namedBy([...modules].filter(isOfEngine), 'pixi.js', index);
  return graph.reachedFrom([...named, ...[...modules].filter((id) => PIXI_SETUP.test(id))]);
}

/** A feature that only a lazy module of the game names would be unknown to the conductor, so then all come at once. */
function namesFeaturesLate(graph: ModuleGraph, { index }: EngineEntries, scripts: readonly string[]): boolean {
  const atStart = graph.reachedFrom(scripts);
  const later = [...graph.reachedFrom(scripts, true)].filter((id) => !atStart.has(id));
  return later.some((id) => graph.importsOf(id).importedIds.includes(index) && !RAPIER.test(id));
}

/** Rolldown gives a group all that its modules import, unless a group of a higher priority has taken it. */
export function chunkGroups(
  chunkOf: (id: string) => string | undefined,
): { name: string; priority: number; test(id: string): boolean }[] {
  return CHUNKS.map((name, rank) => ({ name, priority: CHUNKS.length - rank, test: (id) => chunkOf(id) === name }));
}

/**
 * The chunk of each module that every game of the build loads as it starts. Left alone, the bundler cuts those into some
 * fifty files, one for each set of roles and features that use it. The rest is left to the bundler.
 * Without `games`, the plan is for a bundle that any game can run on.
 */
export function planChunks(
  graph: ModuleGraph,
  engine: EngineEntries,
  games: readonly GameWorker[],
): Map<string, string> {
  const { index, worker } = engine;
  const features = featuresOf(graph, engine, games);
  const bringsAll = namesFeaturesLate(
    graph,
    engine,
    games.map(({ script }) => script),
  );
  const loaded = loadedBy(graph, engine, games);
  const rootsOf = (role: Role): string[] => loaded.flatMap(([own, id]) => (own === role ? id : []));
  const [page, conductor, renderer, pixi, input, broadphase] = CHUNKS.slice(2).map((role) =>
    graph.reachedFrom(rootsOf(role as Role)),
  );
  const threads = [page, conductor, new Set([...renderer, ...pixi]), input, broadphase];
  const isOfBothHosts = (id: string): boolean => page.has(id) && conductor.has(id);
  const users = (id: string): number => threads.filter((modules) => modules.has(id)).length;
  // Only the page and the conductor have XState, and no other worker should have to load it.
  const common = threads
    .flatMap((modules) => [...modules])
    .filter((id) => users(id) > (isOfBothHosts(id) && usesXState(graph, id) ? 2 : 1));
  // In WebKit the conductor's worker starts workers too, with a lazy module that must not bring it the page's chunk.
  const startsWorkers = engineModule(engine, 'actors/hosts/browser/workers/start-worker');
  const groups: Record<Chunk, Iterable<string>> = {
    stagecue: graph.reachedFrom([worker, startsWorkers, ...features, ...common, ...(bringsAll ? [index] : [])]),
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
