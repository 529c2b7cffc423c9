import type { Emission } from '../../../src/definitions/event.ts';
import { plain } from '../../../src/definitions/plain.ts';
import { quietFrame } from '../../../src/input/frame.ts';
import type { World } from '../../../src/world/world.ts';
import type { InputResult, InputTask, RawInput } from '../../protocol/tasks.ts';
import type { Job, StageWork } from '../job.ts';

/** Holds raw events until the next tick. The input actor is cued only if there are any. */
export class InputStage implements StageWork {
  readonly #world: World;
  #events: RawInput[] = [];
  #sent: Emission[] = [];
  #down: readonly string[] = [];

  constructor(world: World) {
    this.#world = world;
  }

  push(event: RawInput): void {
    this.#events.push(event);
  }

  send(emission: Emission): void {
    this.#sent.push(emission);
  }

  /** Events from outside join those of the last tick's `late`, which every reader has yet to see. */
  close(): void {
    for (const { event, payload } of this.#sent) {
      const lists = this.#world.events.get(event);
      lists?.set({ ...lists.now.value, late: [...lists.now.value.late, plain(payload, `Event "${event}"`)] });
    }
    this.#sent = [];
  }

  open(): Job<InputResult>[] {
    const { input } = this.#world;
    if (this.#events.length === 0) {
      input.set(quietFrame(input.past.value));
      return [];
    }
    const task: InputTask = { down: this.#down, events: this.#events };
    this.#events = [];
    const receive = ({ down, frame }: InputResult): void => {
      this.#down = down;
      input.set(frame);
    };
    return [{ actor: 'input', prepare: () => task, receive }];
  }
}
