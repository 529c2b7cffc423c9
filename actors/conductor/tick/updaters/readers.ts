import type { Turn } from '../../../../src/core/definitions/when-run.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import { eventsReadBy, pairsReadBy, type Updater } from '../../../../src/core/updaters/updater.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import {
  MAX_UNREAD,
  NONE_UNREAD,
  seenFrom,
  withMore,
  type UnreadEvents,
} from '../../../../src/core/world/unread-events.ts';
import type { EventLists, World } from '../../../../src/core/world/world.ts';
import type { Warnings } from '../../jobs/warnings.ts';

interface EventReader {
  readonly updater: Updater;
  readonly event: string;
  readonly lists: Tree<EventLists>;
  readonly unread: Tree<UnreadEvents>;
}

/** Keeps track of what each updater has seen of events and contacts, so that it sees each once however rarely it runs. */
export class Readers {
  readonly #world: World;
  readonly #warnings: Warnings;
  readonly #ofEvents: readonly EventReader[];
  readonly #ofContacts: readonly Updater[];

  constructor(world: World, { updaters }: Game, warnings: Warnings) {
    this.#world = world;
    this.#warnings = warnings;
    this.#ofEvents = updaters.flatMap((updater) =>
      eventsReadBy(updater).map((event) => {
        return { updater, event, lists: world.eventLists(event), unread: world.unreadEvents(updater.name, event) };
      }),
    );
    this.#ofContacts = updaters.filter((updater) => pairsReadBy(updater).length > 0);
  }

  /** Call as a stage ends, before its events take the place of the last, with the updaters that ran in it. */
  stageEnded(stage: Turn, ran: ReadonlySet<string>, covered: boolean): void {
    if (!this.#applies) return;
    for (const reader of this.#ofEvents) {
      const { updater, lists, unread } = reader;
      if (updater.stage !== stage) continue;
      if (ran.has(updater.name)) this.#hasRead(reader);
      else unread.set(withMore(unread.now.value, seenFrom(stage, lists.now.value)));
    }
    if (covered) this.#haveSeenContacts(({ name }) => ran.has(name));
  }

  /** What physics actors emit joins the list of `update`, which is gone by the time that they next run. */
  physicsEmitted(emitted: ReadonlyMap<string, readonly unknown[]>): void {
    if (!this.#applies) return;
    for (const { updater, event, unread } of this.#ofEvents) {
      if (updater.stage === 'physics') unread.set(withMore(unread.now.value, emitted.get(event) ?? []));
    }
  }

  /** Call as an overlay opens over a scene, with the updaters that run in that scene. */
  sceneCovered(runs: (updater: string) => boolean): void {
    if (this.#applies) this.#haveSeenContacts(({ name, stage }) => stage === 'late' && runs(name));
  }

  get #applies(): boolean {
    return this.#world.rules.now.value > 1;
  }

  #hasRead({ updater, event, unread }: EventReader): void {
    const { lost, count } = unread.now.value;
    if (count + lost > 0) unread.set(NONE_UNREAD);
    if (lost === 0) return;
    this.#warnings.warn(
      `Updater "${updater.name}" missed the oldest ${lost} emissions of "${event}": only ${MAX_UNREAD} are kept while it does not run.\n` +
        "Read the event in an updater that runs in every tick, such as one in the game's `always`, and add it up in a store.",
      unread.now.key,
    );
  }

  #haveSeenContacts(hasSeen: (updater: Updater) => boolean): void {
    const seenBy = this.#world.pairsSeenBy;
    const more = this.#ofContacts.filter((updater) => hasSeen(updater) && !seenBy.now.value.includes(updater.name));
    if (more.length > 0) seenBy.set([...seenBy.now.value, ...more.map(({ name }) => name)]);
  }
}
