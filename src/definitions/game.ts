import { GameError } from '../errors.ts';
import { checkBindings, type Bindings } from '../input/bindings.ts';
import type { Vec2 } from '../math/index.ts';
import { FlatTree, type FlatTreeOptions } from '../spatial/flat-tree.ts';
import { checkOptions, checkWhole, shown, suggest } from '../text/names.ts';
import type { SetupContext } from './context.ts';
import type { Image } from './image.ts';
import type { Updater } from './updater.ts';

export interface Scene {
  /** Loaded before the first tick. */
  readonly assets?: readonly Image[];
  /** Pixels a second, each second, that every `Body` gains. None by default. */
  readonly gravity?: Vec2;
  /** How the broadphase divides the plane. It changes the speed alone, never the contacts. */
  readonly quadtree?: FlatTreeOptions;
  /** Spawns what the scene starts with. */
  setup?(context: SetupContext): void;
}

/** The picture's size in pixels, and the colour behind it as 0xRRGGBB. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly background: number;
}

export interface GameOptions {
  /** Actions, each with the `KeyboardEvent.code`s that hold it. */
  readonly input?: Bindings;
  readonly updaters?: readonly Updater[];
  readonly scenes: Readonly<Record<string, Scene>>;
  /** The name of the first scene. */
  readonly start: string;
  /** Ticks a second. 60 by default. */
  readonly tickRate?: number;
  /** 800 by 600 and black by default. */
  readonly view?: Partial<View>;
}

export interface Game extends Required<GameOptions> {
  readonly kind: 'game';
  readonly view: View;
}

export function checkSceneName(owner: string, game: Pick<Game, 'scenes'>, name: string): void {
  if (typeof name === 'string' && Object.hasOwn(game.scenes, name)) return;
  const fix = suggest(String(name), Object.keys(game.scenes));
  throw new GameError(`${owner} names the scene ${shown(name)}, which the game does not have.\n${fix}`);
}

function checkKinds(owner: string, list: readonly { kind: string }[], kind: string): void {
  if (!Array.isArray(list)) throw new GameError(`${owner} is ${shown(list)}.\nPass an array.`);
  const index = list.findIndex((item) => item?.kind !== kind);
  if (index >= 0) {
    throw new GameError(`${owner} has ${shown(list[index])} at index ${index}.\nList only what ${kind}() returns.`);
  }
}

function checkScene(name: string, scene: Scene): void {
  checkOptions(`Scene "${name}"`, scene, ['assets', 'gravity', 'quadtree', 'setup']);
  checkKinds(`\`assets\` of scene "${name}"`, scene.assets ?? [], 'image');
  const { gravity, quadtree } = scene;
  if (gravity !== undefined && !(Number.isFinite(gravity?.x) && Number.isFinite(gravity.y))) {
    throw new GameError(`\`gravity\` of scene "${name}" needs a finite x and y.\nWrite gravity: { x: 0, y: 900 }.`);
  }
  if (quadtree === undefined) return;
  checkOptions(`\`quadtree\` of scene "${name}"`, quadtree, ['maxObjects', 'maxDepth', 'fixedDepth']);
  // The tree itself refuses values that are out of range.
  new FlatTree(quadtree);
}

function viewOf(view: Partial<View>): View {
  checkOptions("The game's `view`", view, ['width', 'height', 'background']);
  return {
    width: checkWhole('`view.width`', view.width ?? 800, 1, 16_384),
    height: checkWhole('`view.height`', view.height ?? 600, 1, 16_384),
    background: checkWhole('`view.background`, a colour such as 0x102030,', view.background ?? 0, 0, 0xffffff),
  };
}

/** Defines a game. Make it the default export of a file that imports only `stagecue`, so it loads in any thread. */
export function defineGame(options: GameOptions): Game {
  checkOptions('defineGame()', options, ['input', 'updaters', 'scenes', 'start', 'tickRate', 'view']);
  const { input = {}, updaters = [], scenes, start, tickRate = 60, view = {} } = options;
  checkBindings(input);
  checkKinds("The game's `updaters`", updaters, 'updater');
  if (typeof scenes !== 'object' || scenes === null) {
    throw new GameError(
      "The game has no `scenes`.\nAdd scenes: { level: { setup({ spawn }) { … } } }, start: 'level'.",
    );
  }
  for (const [name, scene] of Object.entries(scenes)) checkScene(name, scene);
  checkSceneName('`start`', options, start);
  checkWhole('`tickRate`', tickRate, 1, 1000);
  return { kind: 'game', input, updaters, scenes, start, tickRate, view: viewOf(view) };
}

export function checkGame(owner: string, game: unknown): Game {
  if ((game as Game | undefined)?.kind === 'game') return game as Game;
  throw new GameError(`${owner} is ${shown(game)}, not a game.\nWrite \`export default defineGame({ … })\`.`);
}
