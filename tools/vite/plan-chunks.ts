import { posix } from 'node:path';
import { isOfEngine } from './engine-files.ts';
import type { ModuleGraph } from './module-graph.ts';

/** The ids of the modules behind `stagecue` and `stagecue/worker`. */
export interface EngineEntries {
  readonly index: string;
  readonly worker: string;
}

/** Each may import only those before it. */
export const CHUNKS = ['stagecue', 'machines', 'page', 'conductor', 'renderer', 'pixi', 'input', 'broadphase'] as const;
type Chunk = (typeof CHUNKS)[number];
type Role = Exclude<Chunk, 'stagecue' | 'machines'>;

/** The modules that a role loads as a game starts. Those with a third entry, only if the game names an export of that module. */
const LOADED_AT_START: readonly (readonly [role: Role, lazy: string, ifGameNames?: string])[] = [
  ['page', 'actors/hosts/browser/index'],
  ['conductor', 'actors/conductor/index'],
  ['conductor', 'actors/conductor/tick/physics/physics-stages', 'src/features/contacts/contacts'],
  ['conductor', 'actors/conductor/tick/physics/physics-stages', 'src/features/bodies/body'],
  ['renderer', 'actors/renderer/index'],
  ['renderer', 'actors/renderer/assets/index', 'src/core/assets/asset'],
  ['renderer', 'actors/renderer/assets/index', 'src/features/particles/emitter'],
  ['renderer', 'actors/renderer/assets/index', 'src/features/text/text'],
  ['renderer', 'actors/renderer/assets/index', 'src/features/tile-maps/tile-map'],
  ['renderer', 'actors/renderer/particles/particle-groups', 'src/features/particles/emitter'],
  ['renderer', 'actors/renderer/sprites/sprite-sorter', 'src/features/sprites/sprite'],
  ['renderer', 'src/features/sprites/frames', 'src/features/particles/emitter'],
  ['renderer', 'src/features/sprites/frames', 'src/features/sprites/sprite'],
  ['pixi', 'actors/renderer/pixi/index'],
  ['pixi', 'actors/renderer/pixi/paint-maps', 'src/features/tile-maps/tile-map'],
  ['pixi', 'actors/renderer/pixi/paint-particles', 'src/features/particles/emitter'],
  ['pixi', 'actors/renderer/pixi/paint-sprites', 'src/features/sprites/sprite'],
  ['pixi', 'actors/renderer/pixi/paint-texts', 'src/features/text/text'],
  ['input', 'actors/input/index'],
  ['broadphase', 'actors/broadphase/index', 'src/features/contacts/contacts'],
  ['broadphase', 'actors/broadphase/index', 'src/features/bodies/body'],
];

/** The engine's own lazy modules that import its entry point. They name no feature that a game with Rapier lacks. */
const RAPIER = /\/tools\/rapier\/[\w-]+\.[jt]s$/;

const PIXI_INDEX = '/pixi.js/lib/index.mjs';
const PIXI_SETUP = /\/pixi\.js\/lib\/(rendering|spritesheet|unsafe-eval)\/init\.mjs$/;

function engineModule({ index }: EngineEntries, path: string): string {
  return posix.join(posix.dirname(index), '..', path + posix.extname(index));
}

/** The engine's modules that a worker's script brings by naming them. A miss costs files, and breaks nothing. */
function featuresOf(graph: ModuleGraph, { index }: EngineEntries, script: string): Set<string> {
  return new Set(graph.namedBy(graph.reachedFrom([script]), 'stagecue', index));
}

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

function loadedWith(engine: EngineEntries, features: ReadonlySet<string>): (readonly [Role, string])[] {
  return LOADED_AT_START.filter(([, , cause]) => !cause || features.has(engineModule(engine, cause))).map(
    ([role, lazy]) => [role, engineModule(engine, lazy)],
  );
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
