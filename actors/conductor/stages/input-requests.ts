import type { AnyEvent } from '../../../src/definitions/event.ts';
import { outcomeOf, type Verdict } from '../../../src/input/interaction.ts';
import {
  Answered,
  CancelGesture,
  InputContexts,
  Rumble,
  type CancelOptions,
  type RumbleOptions,
} from '../../../src/input/requests.ts';
import { checkContexts, type Scheme } from '../../../src/input/scheme.ts';
import type { Tree } from '../../../src/world/tree.ts';
import type { EventLists, World } from '../../../src/world/world.ts';
import type { InputReport, Reply } from '../../protocol/input.ts';

const LOGGED = 32;
const NONE: readonly never[] = [];

function emitted<T>({ past: { value } }: Tree<EventLists>): readonly T[] {
  return (value.update.length + value.late.length === 0 ? NONE : [...value.update, ...value.late]) as T[];
}

/** What updaters asked of the input actor in the last tick. */
export class InputRequests {
  /** These two logs are for the host. They are no part of the game's state. */
  interactions: InputReport['interactions'] = [];
  rumbles: InputReport['rumbles'] = [];
  readonly #world: World;
  readonly #scheme: Scheme;
  readonly #answered: Tree<EventLists>;
  readonly #cancels: Tree<EventLists>;
  readonly #rumbles: Tree<EventLists>;
  #checked: readonly string[] = NONE;
  #logged = -1;

  constructor(world: World, scheme: Scheme) {
    const lists = ({ name }: AnyEvent): Tree<EventLists> => world.eventLists(name);
    this.#world = world;
    this.#scheme = scheme;
    [this.#answered, this.#cancels, this.#rumbles] = [Answered, CancelGesture, Rumble].map(lists);
  }

  contexts(): readonly string[] {
    // Making the store here would put it into the hash of every game.
    const store = this.#world.stores.get(InputContexts.name)?.past.value as typeof InputContexts.initial | undefined;
    const active = store ? store.active : NONE;
    if (active !== this.#checked) checkContexts(this.#scheme, active);
    return (this.#checked = active);
  }

  cancels(): readonly CancelOptions[] {
    const all = emitted<CancelOptions | undefined>(this.#cancels);
    return all === NONE ? NONE : all.map((options) => options ?? {});
  }

  replies(): Reply[] {
    const verdicts = emitted<Verdict>(this.#answered);
    return this.#world.input.past.value.interactions.map(({ gesture, allowed }, index) => {
      const kept = verdicts.findLast((verdict) => verdict.index === index && 'data' in verdict);
      return { gesture, outcome: outcomeOf(allowed, index, verdicts), ...(kept && { data: kept.data }) };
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
    for (const { player = 0, ms, strong = 1, weak = 1 } of emitted<RumbleOptions>(this.#rumbles)) {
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
}
