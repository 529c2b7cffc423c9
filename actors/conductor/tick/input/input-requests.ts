import type { InputContexts } from '../../../../src/core/input/contexts.ts';
import {
  Answered,
  CancelGesture,
  INPUT_CONTEXTS,
  Rumble,
  type CancelOptions,
  type RumbleOptions,
} from '../../../../src/core/input/requests.ts';
import { checkContexts, type Scheme } from '../../../../src/core/input/scheme.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { InputReport } from '../../../protocol/input.ts';
import { LOGGED, cancelsOfLastTick, emittedLastTick } from './last-tick.ts';
import type { InteractionReplies } from './interaction-replies.ts';

const NONE: readonly never[] = [];

/** What updaters asked of the input actor in the last tick. */
export class InputRequests {
  /** A log for the host. It is no part of the game's state. */
  rumbles: InputReport['rumbles'] = [];
  readonly #world: World;
  readonly #scheme: Scheme;
  readonly #interactions: InteractionReplies | undefined;
  #checked: readonly string[] = NONE;
  #logged = -1;

  constructor(world: World, scheme: Scheme, interactions: InteractionReplies | undefined) {
    this.#interactions = interactions;
    this.#world = world;
    this.#scheme = scheme;
    for (const { name } of [Answered, CancelGesture, Rumble]) world.eventLists(name);
  }

  contexts(): readonly string[] {
    // Making the store here would put it into the hash of every game.
    const store = this.#world.stores.get(INPUT_CONTEXTS)?.past.value as typeof InputContexts.initial | undefined;
    const active = store ? store.active : NONE;
    if (active !== this.#checked) checkContexts(this.#scheme, active);
    return (this.#checked = active);
  }

  cancels(): readonly CancelOptions[] {
    return cancelsOfLastTick(this.#world);
  }

  /** Adds the last tick to the logs, once. */
  log(): void {
    const tick = this.#world.tick - 1;
    if (tick === this.#logged) return;
    if (tick < this.#logged) this.rumbles = this.rumbles.filter((entry) => entry.tick < tick);
    this.#logged = tick;
    for (const { player = 0, ms, strong = 1, weak = 1 } of emittedLastTick<RumbleOptions>(this.#world, Rumble)) {
      this.rumbles = [...this.rumbles, { tick, player, ms, strong, weak }].slice(-LOGGED);
    }
    this.#interactions?.log(tick);
  }
}
