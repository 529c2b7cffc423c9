import { checkKinds, checkOptions, checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Asset } from '../assets/asset.ts';
import { ExtensionPoint } from '../definitions/extension-point.ts';
import { registry, type Registry } from '../definitions/registry.ts';
import { viewOf, type View } from '../definitions/view.ts';
import { withNeeded, type Feature } from '../feature-api/feature.ts';
import type { InputOptions } from '../input/options.ts';
import { checkAction, schemeOf, type Scheme } from '../input/scheme.ts';
import type { Actor } from '../updaters/actor.ts';
import type { Updater } from '../updaters/updater.ts';
import type { ExploreHints } from './explore-hints.ts';
import { checkScene, type Scene } from './scene.ts';

/** A saved game, as `migrate` gets it. */
export interface Save {
  scene: string;
  /** Each component's rows, as `read` gives them. */
  components: Record<string, ({ entity: number } & Record<string, unknown>)[]>;
  stores: Record<string, Record<string, unknown>>;
}

export interface GameOptions extends InputOptions {
  readonly updaters?: readonly Updater[];
  /** Updaters, or the names of updaters and actors, that run in every scene and under every overlay. */
  readonly always?: readonly (Updater | string)[];
  /** Subsystems of the game's own, and those that replace the engine's. Any that run in a stage come after `updaters`. */
  readonly actors?: readonly Actor[];
  /** What `feature()` gives, such as a package's. Their updaters and actors come after the game's own. */
  readonly features?: readonly Feature[];
  readonly scenes: Readonly<Record<string, Scene>>;
  /** The name of the first scene. */
  readonly start: string;
  /** Ticks a second. 60 by default. */
  readonly tickRate?: number;
  /** 800 by 600 and black by default. */
  readonly view?: Partial<View>;
  /** Stored in snapshots and recordings. Raise it when an old save needs `migrate`. 1 by default. */
  readonly version?: number;
  /** Changes, in place, a save made by the older version `from`. What it still lacks then gets its defaults. */
  readonly migrate?: (save: Save, from: number) => void;
  /** For `stagecue explore`: what must always hold, what must be reachable, and what counts as progress. */
  readonly explore?: ExploreHints;
}

/** What `defineGame` gives, for `play`, `serve` and `simulate`. */
export interface Game {
  readonly kind: 'game';
  readonly view: View;
  readonly tickRate: number;
  readonly version: number;
  /** @internal */
  readonly input: Scheme;
  /** @internal The game's own, and then what its actors declare. */
  readonly updaters: readonly Updater[];
  /** @internal The names in the options `updaters` and `always`. */
  readonly listed: readonly string[];
  /** @internal */
  readonly always: readonly string[];
  /** @internal */
  readonly actors: readonly Actor[];
  /** @internal Those listed, and those that they need. */
  readonly features: readonly Feature[];
  /** @internal */
  readonly scenes: GameOptions['scenes'];
  /** @internal */
  readonly start: string;
  /** @internal */
  readonly migrate: (save: Save, from: number) => void;
  /** @internal As it was given: the explorer checks it. */
  readonly explore?: ExploreHints;
  /** @internal */
  readonly registry: Registry;
}

/** @internal Each adds to a game's options what the updaters that it made need, and leaves any other game as it is. */
export const gameCompleters = new ExtensionPoint<(options: GameOptions) => GameOptions>('game completers');

const isUpdater = (value: Updater | string): value is Updater => (value as Updater | undefined)?.kind === 'updater';

function nameAmong(updaters: readonly Updater[], updater: Updater | string): string {
  const names = updaters.map(({ name }) => name);
  if (isUpdater(updater)) return updater.name;
  if (names.includes(updater)) return updater;
  throw new GameError(
    `The game's \`always\` has ${shown(updater)}, which is none of its updaters.\n${suggest(String(updater), names)}`,
  );
}

/** What the game lists twice stays twice, to be refused. */
function followedBy<T>(listed: readonly T[], more: readonly T[]): T[] {
  return [...listed, ...new Set(more.filter((item) => !listed.includes(item)))];
}

function withAssets(scenes: GameOptions['scenes'], assets: readonly Asset[]): GameOptions['scenes'] {
  if (assets.length === 0) return scenes;
  const extend = (scene: Scene): Scene => ({
    ...scene,
    setup: scene.setup?.bind(scene),
    assets: followedBy(scene.assets ?? [], assets),
  });
  return Object.fromEntries(Object.entries(scenes).map(([name, scene]) => [name, extend(scene)]));
}

export function checkSceneName(owner: string, game: Pick<GameOptions, 'scenes'>, name: string): void {
  if (typeof name === 'string' && Object.hasOwn(game.scenes, name)) return;
  const fix = suggest(String(name), Object.keys(game.scenes));
  throw new GameError(`${owner} names the scene ${shown(name)}, which the game does not have.\n${fix}`);
}

/** Defines a game. Make it the default export of a file that needs no page, since every worker loads it. */
export function defineGame(given: GameOptions): Game {
  checkOptions('defineGame()', given, [
    'input',
    'players',
    'pointer',
    'gamepad',
    'updaters',
    'always',
    'actors',
    'features',
    'scenes',
    'start',
    'tickRate',
    'view',
    'version',
    'migrate',
    'explore',
  ]);
  let options = given;
  for (const complete of gameCompleters.in(registry).values()) options = complete(options);
  const {
    updaters: listed = [],
    always = [],
    actors: listedActors = [],
    features: listedFeatures = [],
    scenes,
    start,
    tickRate = 60,
    view = {},
    version = 1,
    migrate = (): void => undefined,
  } = options;
  const input = schemeOf(options);
  checkKinds("The game's `updaters`", listed, 'updater');
  checkKinds("The game's `actors`", listedActors, 'actor');
  checkKinds("The game's `features`", listedFeatures, 'feature');
  const features = withNeeded(listedFeatures);
  const twice = features.find(({ name }, at) => features.findIndex((other) => other.name === name) < at);
  if (twice) throw new GameError(`Two features are named "${twice.name}".\nRename one, or make it only once.`);
  const parts = features.map((each) => each.parts);
  const actors = followedBy(
    listedActors,
    parts.flatMap((each) => each.actors),
  );
  if (typeof scenes !== 'object' || scenes === null) {
    throw new GameError(
      "The game has no `scenes`.\nAdd scenes: { level: { setup({ spawn }) { … } } }, start: 'level'.",
    );
  }
  for (const [name, scene] of Object.entries(scenes)) checkScene(name, scene);
  if (!Array.isArray(always)) throw new GameError(`The game's \`always\` is ${shown(always)}.\nPass an array.`);
  const ofScenes = [...Object.values(scenes).flatMap(({ updaters = [] }) => updaters), ...always].filter(isUpdater);
  const unlisted = ofScenes.filter((updater) => !listed.some(({ name }) => name === updater.name));
  const own = followedBy(listed, [...unlisted, ...parts.flatMap((each) => each.updaters)]);
  actors[0]?.checkAmong(actors, own);
  const updaters = [...own, ...actors.flatMap(({ updater }) => updater ?? [])];
  for (const { name, on } of updaters) {
    for (const action of Object.values(on ?? {})) checkAction(`\`on\` of updater "${name}"`, input, action);
  }
  checkSceneName('`start`', options, start);
  checkWhole('`tickRate`', tickRate, 1, 1000);
  checkWhole('`version`', version, 1, Number.MAX_SAFE_INTEGER);
  return {
    kind: 'game',
    input,
    updaters,
    listed: listed.map(({ name }) => name),
    always: always.map((updater) => nameAmong(updaters, updater)),
    actors,
    features,
    scenes: withAssets(
      scenes,
      parts.flatMap((each) => each.assets),
    ),
    start,
    tickRate,
    view: viewOf(view),
    version,
    migrate,
    explore: options.explore,
    registry,
  };
}

export function checkGame(owner: string, game: unknown): Game {
  if ((game as Game | undefined)?.kind === 'game') return game as Game;
  throw new GameError(`${owner} is ${shown(game)}, not a game.\nWrite \`export default defineGame({ … })\`.`);
}
