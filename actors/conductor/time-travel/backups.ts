import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { TickInput } from '../../../src/core/record/recording.ts';
import type { Backup } from '../../protocol/conductor-host.ts';

/** Ticks in which nothing entered come out the same when they are run again, so the host need not hear of each. */
const QUIET_TICKS = 15;

/** Works out what the host lacks of the latest checkpoint and the input since. */
export class Backups {
  readonly #history: History;
  #checkpoint: Checkpoint | undefined;
  #revision = -1;
  #end = 0;
  #tick = 0;
  #consumed = 0;

  constructor(history: History) {
    this.#history = history;
  }

  /** While the host `mayLag`, gives nothing if the host lacks only a few quiet ticks. */
  next(tick: number, consumed: Backup['consumed'], mayLag: boolean): Backup | undefined {
    const history = this.#history;
    const checkpoint = history.checkpointFor(tick);
    const whole = checkpoint !== this.#checkpoint || history.revision !== this.#revision;
    let inputs: (readonly [number, TickInput])[] = [];
    if (whole) inputs = history.inputs.from(checkpoint.tick);
    for (let at = this.#end; !whole && at < history.end; at++) {
      const input = history.inputs.get(at);
      if (input) inputs.push([at, input]);
    }
    const quiet = !whole && inputs.length === 0 && consumed[0] + consumed[1] === this.#consumed;
    if (mayLag && quiet && tick < this.#tick + QUIET_TICKS) return undefined;
    this.#tick = tick;
    this.#consumed = consumed[0] + consumed[1];
    const isNew = checkpoint !== this.#checkpoint;
    this.#checkpoint = checkpoint;
    this.#revision = history.revision;
    this.#end = history.end;
    return {
      checkpoint: isNew ? checkpoint : undefined,
      inputs,
      tick,
      end: history.end,
      revision: this.#revision,
      consumed,
    };
  }
}
