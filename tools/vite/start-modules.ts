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

/** A worker's script, and a module that constructs a worker from it. */
export interface GameWorker {
  readonly script: string;
  readonly startedBy: string;
}

const MAPS = ['grid-map', 'tile-map'].map((name) => `src/features/tile-maps/${name}`);
const BITMAP_FONT = 'src/features/text/bitmap-font';
const ASSETS = ['src/core/assets/asset', BITMAP_FONT, 'src/features/sprites/sprite-sheet', ...MAPS];
const COLLISIONS = ['src/features/contacts/contacts', 'src/features/bodies/body'];
const EMITTER = 'src/features/particles/emitter';
const SPRITE = 'src/features/sprites/sprite';
const TEXT = 'src/features/text/text';
const NUMBER_TEXT = 'src/features/text/number-text';
const TILES = 'src/features/tile-maps/tiles';
const LINE = 'src/features/shapes/line';
const PANELS = ['nine-slice', 'repeating-sprite'].map((name) => `src/features/shapes/${name}`);
const PATHS = ['arc', 'polygon', 'polyline', 'rounded-rect'].map((name) => `src/features/shapes/${name}`);
const TOUCH = 'src/features/touch/touch-controls';
const SCREEN = [TOUCH, 'src/features/screen/view-area', 'src/features/screen/screen-anchor'];
const GAMEPADS = /['"`](Pad[A-Z]\w*|stagecue\/ui)['"`]/;
const PLAYERS = /\bplayers:|\bPlayers\b|['"`]stagecue\/ui['"`]/;
const ONLINE = /['"`]stagecue\/net['"`]/;
const STORAGE = /\bpersist:\s*true\b|\bsaves\(/;
const ADAPTIVE = /['"`]adaptive['"`]/;

/**
 * The lazy modules that a game loads as it starts: always, if it names an export of one of some modules, or if its
 * code has some text.
 * This only foresees what the engine decides as it runs, so a miss costs time or bytes, and breaks nothing.
 */
const LOADED_AT_START: readonly (readonly [role: Role, lazy: string, cause?: readonly string[] | RegExp])[] = [
  ['page', 'actors/hosts/browser/index'],
  ['page', 'actors/hosts/browser/assets/route-assets', ASSETS],
  ['page', 'actors/hosts/browser/follow-screen', SCREEN],
  ['page', 'actors/hosts/browser/touch-controls', [TOUCH]],
  ['page', 'actors/hosts/browser/input/gamepads', GAMEPADS],
  ['page', 'actors/hosts/storage/page-storage', STORAGE],
  ['renderer', 'actors/renderer/index'],
  [
    'renderer',
    'actors/renderer/assets/index',
    [...ASSETS, ...PANELS, ...PATHS, EMITTER, LINE, SPRITE, TEXT, NUMBER_TEXT],
  ],
  ['renderer', 'actors/renderer/particles/particle-groups', [EMITTER]],
  ['renderer', 'actors/renderer/sprites/sprite-sorter', [SPRITE]],
  ['renderer', 'src/features/sprites/frames', [...PANELS, EMITTER, SPRITE]],
  ['conductor', 'actors/conductor/index'],
  ['conductor', 'actors/conductor/tick/physics/physics-stages', COLLISIONS],
  ['conductor', 'actors/conductor/scenes/loading-cache', ASSETS],
  ['conductor', 'actors/conductor/tick/input/screen-input', SCREEN],
  ['conductor', 'actors/conductor/maps/map-changes', [TILES]],
  ['conductor', 'actors/conductor/tick/input/game-rebinding', ['src/features/rebinding/rebinding']],
  ['conductor', 'actors/conductor/players/offline-players', PLAYERS],
  ['conductor', 'actors/conductor/output/host-feed', SCREEN],
  ['conductor', 'actors/conductor/saves/index', STORAGE],
  ['conductor', 'actors/conductor/placement/adaptive', ADAPTIVE],
  ['other', 'actors/conductor/online/index', ONLINE],
  ['other', 'actors/hosts/workers/light-actors', ADAPTIVE],
  ['pixi', 'actors/renderer/pixi/index'],
  ['pixi', 'actors/renderer/pixi/paint-lines', [LINE]],
  ['pixi', 'actors/renderer/pixi/paint-maps', MAPS],
  ['pixi', 'actors/renderer/pixi/paint-panels', PANELS],
  ['pixi', 'actors/renderer/pixi/paint-particles', [EMITTER]],
  ['pixi', 'actors/renderer/pixi/paint-paths', PATHS],
  ['pixi', 'actors/renderer/pixi/paint-sprites', [SPRITE]],
  ['pixi', 'actors/renderer/pixi/paint-texts', [TEXT]],
  ['pixi', 'actors/renderer/pixi/paint-styled-texts', ['src/features/text/text-style', BITMAP_FONT]],
  ['pixi', 'actors/renderer/pixi/paint-numbers', [NUMBER_TEXT]],
  ['input', 'actors/input/index'],
  ['broadphase', 'actors/broadphase/index', COLLISIONS],
  ['other', 'actors/hosts/browser/assets/transfer', ASSETS],
  ['other', 'actors/loader/index', ASSETS],
  ['other', 'actors/loader/read', ASSETS],
];

const OWN_RENDERER = /\bcanvasRenderer\b|\brole:\s*['"`]renderer\b/;

export function engineModule({ index }: EngineEntries, path: string): string {
  return posix.join(posix.dirname(index), '..', path + posix.extname(index));
}

function appModules(graph: ModuleGraph, { script, startedBy }: GameWorker): string[] {
  return [...graph.reachedFrom([script, startedBy])].filter((id) => !isOfEngine(id));
}

/** The engine's modules that every one of the games names an export of. Without a game, any that one could name. */
export function featuresOf(graph: ModuleGraph, { index }: EngineEntries, games: readonly GameWorker[]): string[] {
  const named = games.map(({ script }) => graph.namedBy(graph.reachedFrom([script]), 'stagecue', index));
  return graph.importsOf(index).importedIds.filter((id) => named.every((own) => own.includes(id)));
}

/** The lazy modules that every one of the games loads as it starts. */
export function loadedBy(
  graph: ModuleGraph,
  engine: EngineEntries,
  games: readonly GameWorker[],
): (readonly [Role, string])[] {
  const features = featuresOf(graph, engine, games);
  const applies = (cause: readonly string[] | RegExp): boolean =>
    cause instanceof RegExp
      ? games.every((game) => graph.mentions(appModules(graph, game), cause))
      : cause.some((path) => features.includes(engineModule(engine, path)));
  return LOADED_AT_START.flatMap(([role, lazy, cause]) =>
    !cause || applies(cause) ? [[role, engineModule(engine, lazy)] as const] : [],
  );
}

/** A worker's script, and the modules that its game will load before the first frame, the most urgent first. */
export function startModules(graph: ModuleGraph, engine: EngineEntries, game: GameWorker): string[] {
  const drawsItself = graph.mentions(appModules(graph, game), OWN_RENDERER);
  const loaded = loadedBy(graph, engine, [game]);
  return [game.script, ...loaded.flatMap(([role, id]) => (role === 'pixi' && drawsItself ? [] : id))];
}
