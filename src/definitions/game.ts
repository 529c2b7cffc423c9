import { GameError } from '../errors.ts';
import { checkBindings, type Bindings } from '../input/bindings.ts';
import { checkKinds, checkOptions, checkWhole, shown, suggest } from '../text/names.ts';
import { checkScene, type Scene } from './scene.ts';
import type { Updater } from './updater.ts';
import { viewOf, type View } from './view.ts';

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
