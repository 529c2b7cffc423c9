import type { AnyEvent } from '../../../../src/core/definitions/event.ts';
import type { InputContexts } from '../../../../src/core/input/contexts.ts';
import { outcomeOf, type Verdict } from '../../../../src/core/input/interaction.ts';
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
import type { InputReport, Reply } from '../../../protocol/input.ts';

const LOGGED = 32;
const NONE: readonly never[] = [];

/** What updaters asked of the input actor in the last tick. */
export class InputRequests {
  /** These two logs are for the host. They are no part of the game's state. */
  interactions: InputReport['interactions'] = [];
  rumbles: InputReport['rumbles'] = [];
  readonly #world: World;
  readonly #scheme: Scheme;
  #checked: readonly string[] = NONE;
  #logged = -1;

  constructor(world: World, scheme: Scheme) {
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
    const all = this.#emitted<CancelOptions | undefined>(CancelGesture);
    return all === NONE ? NONE : all.map((options) => options ?? {});
  }

  replies(): Reply[] {
    const verdicts = this.#emitted<Verdict>(Answered);
    return this.#world.input.past.value.interactions.map(({ type, gesture, allowed }, index) => {
      const kept = verdicts.findLast((verdict) => verdict.index === index && 'data' in verdict);
      return { type, gesture, outcome: outcomeOf(allowed, index, verdicts), ...(kept && { data: kept.data }) };
    });
  }

  /** Adds the last tick to the logs, once. */
  log(): void {
    const tick = this.#world.tick - 1;
    if (tick === this.#logged) return;
    if (tick < this.#logged) {
      this.interactions = this.interactions.filter((entry) => entry.tick < tick);
      this.rumbles = this.rumbles.filter((entry) => entry.tick < tick);
    }
    this.#logged = tick;
    for (const { player = 0, ms, strong = 1, weak = 1 } of this.#emitted<RumbleOptions>(Rumble)) {
      this.rumbles = [...this.rumbles, { tick, player, ms, strong, weak }].slice(-LOGGED);
    }
    const { interactions } = this.#world.input.past.value;
    if (interactions.length === 0) return;
    const replies = this.replies();
    const news = interactions.map(({ type, entity, button }, index) => {
      return { tick, type, entity, button, outcome: replies[index].outcome };
    });
    this.interactions = [...this.interactions, ...news]
      .filter(({ type }, index, all) => type !== 'dragMove' || all[index + 1]?.type !== 'dragMove')
      .slice(-LOGGED);
  }

  #emitted<T>({ name }: AnyEvent): readonly T[] {
    const world = this.#world;
    const { update, late } = world.eventLists(name).past.value;
    if (update.length + late.length + world.entered.length === 0) return NONE;
    return world.enteredAs(name).concat(update, late) as T[];
  }
}
