import { ExtensionPoint } from '../definitions/extension-point.ts';
import type { Game } from '../game/game.ts';
import type { Side } from '../world/keys.ts';
import type { World } from '../world/world.ts';
import type { LoadingStatus } from './loading.ts';
import type { SceneRequest } from './requests.ts';

/** What the loading machine is waiting for. */
export interface Awaited {
  readonly scene: string | null;
  readonly preloads: readonly string[];
  readonly error: object | null;
}

/** Stands between the updaters' requests and the loading machine, and holds a switch back until the picture is covered. */
export interface Transitions {
  /** Whether one is under way, and so needs the two calls below as this tick ends. */
  busy(): boolean;
  /** Gives the requests that are to be carried out now. */
  admit(requests: readonly SceneRequest[], awaited: Awaited): SceneRequest[];
  /** Hears what came of them. */
  settle(awaited: Awaited): void;
  status(side: Side): Pick<LoadingStatus, 'transition'>;
}

/** Has an entry in a game that imports `fade`. */
export const transitions = new ExtensionPoint<(world: World, game: Game) => Transitions>('scene transitions');
