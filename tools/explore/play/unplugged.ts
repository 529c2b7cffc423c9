import type { Game } from '../../../src/core/game/game.ts';

/** A game without its own sources of input, so that the tool is its only player. */
export function unplugged(game: Game): Game {
  return {
    ...game,
    actors: game.actors.map((actor) =>
      actor.role === 'input' ? { ...actor, thread: 'main', start: () => undefined } : actor,
    ),
  };
}
