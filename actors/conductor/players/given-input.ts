import type { Game } from '../../../src/core/game/game.ts';
import { checkFrame } from '../../../src/core/input/check-frame.ts';
import type { GivenFrame } from '../../../src/core/input/frame.ts';
import type { TickInput } from '../../../src/core/record/recording.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import { checkOptions, checkWhole } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { OfflinePlayers } from './offline-players.ts';

/** What `setInput` adds to the input of a tick, and for one player's frame whether the tick ran just so without it. */
export function givenInput(
  { game, players }: { readonly game: Game; readonly players: OfflinePlayers | undefined },
  tick: number,
  given: GivenFrame,
  options: { readonly player?: number } = {},
): [input: TickInput, same?: boolean] {
  checkOptions('setInput()', options, ['player']);
  if (options.player === undefined) {
    const frame = checkFrame(game.input, given);
    const interactions = frame.interactions?.map((each) => ({ ...each, player: each.player ?? 0 }));
    // The tick's own frame is no guide to whether this one is as guessed, once players' frames are laid over it.
    const same = players?.frames.inUse ? false : undefined;
    return [{ frame: interactions ? deepFreeze({ ...frame, interactions }) : frame }, same];
  }
  const player = checkWhole('`player` of setInput()', options.player, 0, game.input.players - 1);
  if (players && game.input.players > 1) return players.frames.amendment(tick, given, player);
  throw new GameError(
    "setInput() names a player, but the game has only one.\nLeave that out, or raise the game's `players`.",
  );
}
