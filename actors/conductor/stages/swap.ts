import type { Game } from '../../../src/definitions/game.ts';
import { Fault } from '../../../src/errors.ts';
import { enterScene } from '../../../src/world/scene.ts';
import type { World } from '../../../src/world/world.ts';
import { packError, unpackError } from '../../protocol/errors.ts';

/** Ends a tick: switches scene if asked, lets the picture be taken, and makes the future the past. */
export class SwapStage {
  nextScene: string | undefined;
  readonly #world: World;
  readonly #game: Game;
  readonly #draw: () => void;

  constructor(world: World, game: Game, draw: () => void) {
    this.#world = world;
    this.#game = game;
    this.#draw = draw;
  }

  commit(): void {
    const scene = this.nextScene;
    this.nextScene = undefined;
    if (scene !== undefined) this.#enter(scene);
    this.#draw();
    this.#world.swap();
  }

  #enter(scene: string): void {
    try {
      enterScene(this.#world, this.#game, scene);
    } catch (error) {
      const cause = unpackError(packError(error));
      const place = { actor: 'conductor', stage: 'swap', tick: this.#world.tick };
      throw new Fault(`The setup of scene "${scene}" threw: ${cause.message}`, place, cause);
    }
  }
}
