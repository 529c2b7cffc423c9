import type { Game } from '../../../../src/core/game/game.ts';
import { Rumble, type RumbleOptions } from '../../../../src/core/input/requests.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { InputReport } from '../../../protocol/input.ts';
import { LOGGED, emittedLastTick } from '../../tick/input/last-tick.ts';
import { Occurrences, type Occurrence } from './occurrences.ts';

interface Shake extends Occurrence {
  readonly options: RumbleOptions;
}

/** The log of rumbles that a client's page reads: the viewer's, each once. */
export class PredictedRumbles {
  readonly occurrences: Occurrences<Shake>;
  readonly #world: World;
  #log: InputReport['rumbles'] = [];
  /** The page plays what is logged from the tick of its last report on, so this never goes back. */
  #reported = 0;
  #present = 0;

  constructor(world: World, game: Game) {
    this.#world = world;
    this.occurrences = new Occurrences(game);
  }

  tickEnded(tick: number): void {
    for (const options of emittedLastTick<RumbleOptions>(this.#world, Rumble)) {
      const { player = 0, ms, strong, weak } = options;
      this.occurrences.add({ tick, kind: player, x: 0, y: 0, detail: `${ms} ${strong} ${weak}`, options });
    }
  }

  tell(viewer: number): void {
    this.#present = Math.max(this.#present, this.#world.tick);
    for (const { kind, options } of this.occurrences.takeNew()) if (kind === viewer) this.play(options);
  }

  play({ ms, strong = 1, weak = 1 }: RumbleOptions): void {
    const tick = Math.max(this.#reported, this.#present - 1);
    this.#log = [...this.#log, { tick, player: 0, ms, strong, weak }].slice(-LOGGED);
  }

  /** Every gamepad of this machine drives its one player, and so all of them shake. */
  amend(report: InputReport): InputReport {
    const connected = report.seats.flatMap((seat, index) => (seat?.connected ? index : []));
    const seats = connected.length > 0 ? connected : [0];
    const tick = (this.#reported = Math.max(this.#reported, this.#present));
    const due = this.#log.filter((each) => each.tick < tick);
    return { ...report, tick, rumbles: due.flatMap((each) => seats.map((player) => ({ ...each, player }))) };
  }
}
