import type { Game } from '../../../src/core/game/game.ts';
import { PLAYERS } from '../../../src/core/input/seats.ts';
import { definitionsOf } from '../../../src/core/schedule/check.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { offlinePlayers, type PlayersState } from '../../../src/features/players/players-state.ts';

/** Who is present. It is in no hash, unless an updater declares `Players`. */
export class Seats {
  readonly value: Tree<PlayersState>;
  readonly #store: Tree<object> | undefined;

  constructor(world: World, game: Game) {
    const initial = offlinePlayers(game);
    const declared = game.updaters.flatMap(definitionsOf).some(({ name }) => name === PLAYERS);
    this.value = world.value(PLAYERS, initial, undefined, ({ present, online }) => {
      if (present.every((seat, at) => Number.isInteger(seat) && seat > (present[at - 1] ?? -1)))
        return { online, present: present.filter((seat) => seat < game.input.players) };
      throw new GameError('The file is corrupted: its list of players is malformed.\nUse another copy.');
    });
    this.#store = declared ? world.store({ name: PLAYERS, initial }) : undefined;
  }

  has(player: number): boolean {
    return this.value.now.value.present.includes(player);
  }

  /** Call before the first setup. */
  startOnline(): void {
    for (const tree of [this.value, this.#store]) tree?.restore(deepFreeze({ online: true, present: [] }));
  }

  set(player: number, taken: boolean): void {
    const others = this.value.now.value.present.filter((other) => other !== player);
    this.value.set(deepFreeze({ online: true, present: taken ? [...others, player].sort((a, b) => a - b) : others }));
  }

  /** Brings the store up to date. */
  show(): void {
    this.#store?.set(this.value.now.value);
  }
}
