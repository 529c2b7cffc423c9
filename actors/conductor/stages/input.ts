import type { Game } from '../../../src/definitions/game.ts';
import { quietFrame } from '../../../src/input/frame.ts';
import type { Tree } from '../../../src/world/tree.ts';
import type { World } from '../../../src/world/world.ts';
import type { InputResult, InputTask, RawInput } from '../../protocol/input.ts';
import type { Job } from '../job.ts';
import type { Source } from './outside.ts';

/** Holds raw events until the next tick. The input actor is cued only if there are any. */
export class Devices implements Source {
  readonly values: readonly Tree[];
  /** How many of the events pushed have entered a tick. */
  consumed = 0;
  readonly #world: World;
  readonly #state: Tree<{ readonly down: readonly string[] }>;
  readonly #events: RawInput[] = [];

  constructor(world: World, _game: Game) {
    this.#world = world;
    this.#state = world.value('devices', { down: [] as readonly string[] });
    this.values = [world.input, this.#state];
  }

  push(event: RawInput): void {
    this.#events.push(event);
  }

  quiet(): void {
    this.#world.input.set(quietFrame(this.#world.input.past.value));
  }

  open(): Job<InputResult>[] {
    if (this.#events.length === 0) return [];
    const task: InputTask = { down: this.#state.now.value.down, events: [...this.#events] };
    // The events stay until they are answered, so that a failed input actor loses none.
    const receive = ({ down, frame }: InputResult): void => {
      this.consumed += this.#events.splice(0, task.events.length).length;
      this.#state.set({ down });
      this.#world.input.set(frame);
    };
    return [{ actor: 'input', prepare: () => task, receive }];
  }
}
