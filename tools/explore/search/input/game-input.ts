import type { Emission } from '../../../../src/core/definitions/event.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { Overrides } from '../../../../src/core/input/bindings.ts';
import type { Playthrough } from '../../play/playthrough.ts';
import { WorldView } from '../view/world-view.ts';
import { controlsOf, type Control } from './controls.ts';
import { PageEvents } from './page-events.ts';

/** How many spots fit across the shorter side of the view. */
const SPOTS_ACROSS = 12;

/** All that a player can do to one game, and see of it. */
export class GameInput {
  readonly game: Game;
  readonly view: WorldView;
  readonly events: PageEvents;
  /** The side of a square within which places count as one. */
  readonly spotSize: number;
  readonly #playthrough: Playthrough;
  #known: { readonly overrides: Overrides; readonly controls: readonly Control[] } | undefined;

  constructor(playthrough: Playthrough, listed: readonly Emission[]) {
    this.#playthrough = playthrough;
    this.game = playthrough.game;
    this.view = new WorldView(playthrough.world, playthrough.game);
    this.events = new PageEvents(this.game, this.view, listed);
    this.spotSize = Math.min(this.game.view.width, this.game.view.height) / SPOTS_ACROSS;
  }

  /** As they are bound now: a game's own menu may have changed that. */
  controls(): readonly Control[] {
    const { overrides } = this.#playthrough.parts.devices.state.now.value;
    const known = this.#known;
    if (known && (known.overrides === overrides || known.overrides.length + overrides.length === 0))
      return known.controls;
    return (this.#known = { overrides, controls: controlsOf(this.game.input, overrides) }).controls;
  }
}
