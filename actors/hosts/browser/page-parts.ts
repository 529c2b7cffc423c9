import { ExtensionPoint } from '../../../src/core/definitions/extension-point.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { Engine } from './launch.ts';
import type { Screen } from './screen/screen.ts';

/** What a part of the page is started with. */
export interface PagePartLink {
  readonly game: Game;
  readonly engine: Engine;
  readonly screen: Screen;
  /** Aborts when the engine stops. */
  readonly signal: AbortSignal;
  /** Present in a match. `player` is this page's seat, or `null` if it has none. */
  readonly online?: { readonly player: number | null };
  readonly input: (event: RawInput) => void;
}

/** The code that a feature needs on the page. Each is awaited once the first scene is set up, before the clock starts. */
export const pageParts = new ExtensionPoint<(link: PagePartLink) => Promise<void> | void>('page parts');
