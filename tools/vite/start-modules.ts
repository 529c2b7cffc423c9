import { posix } from 'node:path';
import { isOfEngine } from './engine-files.ts';
import type { ModuleGraph } from './module-graph.ts';

/** The ids of the modules behind `stagecue` and `stagecue/worker`. */
export interface EngineEntries {
  readonly index: string;
  readonly worker: string;
}

/** Who loads a module. The files of `other` are cut by the bundler. */
export type Role = 'page' | 'conductor' | 'renderer' | 'pixi' | 'input' | 'broadphase' | 'other';

const ASSETS = ['core/assets/asset', 'features/tile-maps/tile-map'];
const COLLISIONS = ['features/contacts/contacts', 'features/bodies/body'];
const [EMITTER, SPRITE, TEXT, TILE_MAP] = ['particles/emitter', 'sprites/sprite', 'text/text', 'tile-maps/tile-map'].map(
  (path) => `features/${path}`,
);

/**
 * The lazy modules that a game loads as it starts: always, or if it names an export of one of some modules of `src`.
 * This only foresees what the engine decides as it runs, so a miss costs time or bytes, and breaks nothing.
 */
const LOADED_AT_START: readonly (readonly [role: Role, lazy: string, ifGameNames?: readonly string[]])[] = [
  ['page', 'actors/hosts/browser/index'],
  ['page', 'actors/hosts/browser/assets/asset-router', ASSETS],
  ['renderer', 'actors/renderer/index'],
  ['renderer', 'actors/renderer/assets/index', [...ASSETS, EMITTER, SPRITE, TEXT]],
  ['renderer', 'actors/renderer/particles/particle-groups', [EMITTER]],
  ['renderer', 'actors/renderer/sprites/sprite-sorter', [SPRITE]],
  ['renderer', 'src/features/sprites/frames', [EMITTER, SPRITE]],
  ['conductor', 'actors/conductor/index'],
  ['conductor', 'actors/conductor/tick/physics/physics-stages', COLLISIONS],
  ['pixi', 'actors/renderer/pixi/index'],
  ['pixi', 'actors/renderer/pixi/paint-maps', [TILE_MAP]],
  ['pixi', 'actors/renderer/pixi/paint-particles', [EMITTER]],
  ['pixi', 'actors/renderer/pixi/paint-sprites', [SPRITE]],
  ['pixi', 'actors/renderer/pixi/paint-texts', [TEXT]],
  ['input', 'actors/input/index'],
  ['broadphase', 'actors/broadphase/index', COLLISIONS],
  ['other', 'actors/hosts/browser/assets/transfer', ASSETS],
  ['other', 'actors/loader/index', ASSETS],
  ['other', 'actors/loader/read', ASSETS],
];

const OWN_RENDERER = /\bcanvasRenderer\b|\brole:\s*['"`]renderer\b/;

function engineModule({ index }: EngineEntries, path: string): string {
  return posix.join(posix.dirname(index), '..', path + posix.extname(index));
}

/** The engine's modules that a worker's script brings by naming their exports. */
export function featuresOf(graph: ModuleGraph, { index }: EngineEntries, script: string): Set<string> {
  return new Set(graph.namedBy(graph.reachedFrom([script]), 'stagecue', index));
}

export function loadedWith(engine: EngineEntries, features: ReadonlySet<string>): (readonly [Role, string])[] {
  const isNamed = (path: string): boolean => features.has(engineModule(engine, `src/${path}`));
  return LOADED_AT_START.filter(([, , causes]) => causes?.some(isNamed) ?? true).map(([role, lazy]) => [
    role,
    engineModule(engine, lazy),
  ]);
}

/** A worker's script, and the modules that its game will load before the first frame, the most urgent first. */
export function startModules(graph: ModuleGraph, engine: EngineEntries, script: string): string[] {
  const ownModules = [...graph.reachedFrom([script])].filter((id) => !isOfEngine(id));
  const drawsItself = graph.mentions(ownModules, OWN_RENDERER);
  const loaded = loadedWith(engine, featuresOf(graph, engine, script));
  return [script, ...loaded.flatMap(([role, id]) => (role === 'pixi' && drawsItself ? [] : id))];
}
