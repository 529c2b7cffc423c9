import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Job, TickSource } from '../jobs/job.ts';
import { PlayerFrames } from './player-frames.ts';
import { Seats } from './seats.ts';

/** The players of a game that runs offline: every seat is taken, unless it replays a match. */
export class OfflinePlayers implements TickSource {
  readonly values: readonly Tree[];
  readonly frames: PlayerFrames;
  readonly #seats: Seats;

  constructor(world: World, game: Game, history: History) {
    this.#seats = new Seats(world, game);
    this.frames = new PlayerFrames(world, game, history);
    this.values = [this.#seats.value];
  }

  quiet(): void {}

  /** A game that goes on from a snapshot or a recording of a match goes on offline. */
  open(): readonly Job[] {
    const { value } = this.#seats;
    if (!isSame(value.now.value, value.initial)) value.set(value.initial);
    return [];
  }

  deliver(): void {
    this.#seats.show();
    this.frames.apply();
  }
}
