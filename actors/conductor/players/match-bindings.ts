import type { Game } from '../../../src/core/game/game.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Capture } from '../tick/input/capture-binding.ts';
import type { GameRebinding } from '../tick/input/game-rebinding.ts';
import type { ChangePart } from './change-parts.ts';

interface Captures {
  /** By player, those that wait for a press. `serial` tells one from the next, whichever tick a rollback gives it. */
  readonly open: Readonly<Record<number, Capture & { readonly serial: number }>>;
  /** By player, how many there have been. */
  readonly counts: Readonly<Record<number, number>>;
}

/** The part of rebinding that every machine of a match agrees on: who is waited for. No key is ever in it. */
export class MatchBindings {
  readonly captures: Tree<Captures>;
  readonly #rebinding: GameRebinding;
  readonly #game: Game;

  constructor(world: World, game: Game, rebinding: GameRebinding) {
    this.#rebinding = rebinding;
    this.#game = game;
    this.captures = world.value<Captures>('captures of players', { open: {}, counts: {} });
  }

  apply(player: number, part: ChangePart): void {
    if (part.type === 'captured') this.release(player);
  }

  release(player: number): void {
    const { open, counts } = this.captures.now.value;
    if (!open[player]) return;
    const others = Object.entries(open).filter(([each]) => Number(each) !== player);
    this.captures.set(deepFreeze({ open: Object.fromEntries(others), counts }));
  }

  /** Takes up what the last tick asked for. A seat that is empty has nobody to wait for. */
  finish(isPresent: (player: number) => boolean): void {
    const { capture } = this.#rebinding.requests;
    const { open, counts } = this.captures.now.value;
    if (capture === null) this.captures.set(deepFreeze({ open: {}, counts }));
    if (capture && isPresent(capture.player) && this.#game.input.slots.has(capture.name)) {
      const { player } = capture;
      const serial = (counts[player] ?? 0) + 1;
      const opened = { ...open, [player]: { ...capture, serial } };
      this.captures.set(deepFreeze({ open: opened, counts: { ...counts, [player]: serial } }));
    }
    this.#rebinding.showDeclared(this.captures.now.value.open);
  }
}
