import { outcomeOf, type Verdict } from '../../../../src/core/input/interaction.ts';
import { Answered } from '../../../../src/core/input/requests.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { Track } from '../../../protocol/device-state.ts';
import type { InputReport, Reply } from '../../../protocol/input.ts';
import { LOGGED, emittedLastTick } from './last-tick.ts';

/** What the game's handlers made of the last tick's interactions. */
export class InteractionReplies {
  readonly #world: World;
  /** For the host. It is no part of the game's state. */
  #log: InputReport['interactions'] = [];

  constructor(world: World) {
    this.#world = world;
  }

  /** One for each interaction, in order. */
  replies(): Reply[] {
    const verdicts = emittedLastTick<Verdict>(this.#world, Answered);
    return this.#world.input.past.value.interactions.map(({ type, gesture, allowed, player = 0 }, index) => {
      const kept = verdicts.findLast((verdict) => verdict.index === index && 'data' in verdict);
      return { type, gesture, player, outcome: outcomeOf(allowed, index, verdicts), ...(kept && { data: kept.data }) };
    });
  }

  /** Call once for the tick that has just ended. */
  log(tick: number): void {
    if ((this.#log.at(-1)?.tick ?? -1) >= tick) this.#log = this.#log.filter((entry) => entry.tick < tick);
    const { interactions } = this.#world.input.past.value;
    if (interactions.length === 0) return;
    const replies = this.replies();
    const news = interactions.map(({ type, entity, button }, index) => {
      return { tick, type, entity, button, outcome: replies[index].outcome };
    });
    this.#log = [...this.#log, ...news]
      .filter(({ type }, index, all) => type !== 'dragMove' || all[index + 1]?.type !== 'dragMove')
      .slice(-LOGGED);
  }

  report(tracks: readonly Track[]): Pick<InputReport, 'pointers' | 'interactions'> {
    const pointers = tracks.map(({ id, state }) => ({
      id,
      state: typeof state === 'string' ? state : Object.entries(state).flat().join('.'),
    }));
    return { pointers, interactions: this.#log };
  }
}
