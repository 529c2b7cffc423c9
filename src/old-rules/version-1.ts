// Frozen: recordings of rules 1 replay to their hashes only while this does just what it does.
import type { Game } from '../core/game/game.ts';
import type { HeldEvents } from '../core/scenes/overlay.ts';
import { runsIn } from '../core/scenes/own-updaters.ts';
import { eventsReadBy } from '../core/updaters/updater.ts';
import { keys } from '../core/world/keys.ts';
import type { Tree } from '../core/world/tree.ts';
import { NONE_UNREAD, seenFrom, withMore } from '../core/world/unread-events.ts';
import { NO_EVENTS, type EventLists, type World } from '../core/world/world.ts';

/** The lists of the events that some updater reads which rests under an overlay. */
function unheard(world: World, game: Game, overlay: string): Map<string, Tree<EventLists>> {
  const runs = runsIn(game, overlay, true);
  const names = game.updaters.flatMap((updater) => (runs(updater.name) ? [] : eventsReadBy(updater)));
  return new Map(names.map((name) => [name, world.eventLists(name)]));
}

/** As an overlay opens, takes the events that resting updaters have yet to see. */
export function holdEvents(world: World, game: Game, overlay: string): HeldEvents {
  const held: Record<string, EventLists> = {};
  for (const [name, lists] of unheard(world, game, overlay)) {
    const { update, late } = lists.now.value;
    if (update.length + late.length === 0) continue;
    held[name] = { update, late };
    lists.set(NO_EVENTS);
  }
  return held;
}

/** As it closes, puts them back. */
export function releaseEvents(world: World, game: Game, overlay: string, held: HeldEvents = {}): void {
  for (const [name, lists] of unheard(world, game, overlay)) {
    const kept = Object.hasOwn(held, name) ? held[name] : NO_EVENTS;
    const { update, late } = lists.now.value;
    lists.set({ update: kept.update, late: [...kept.late, ...update, ...late] });
  }
}

/** For a snapshot, which goes on under today's rules: the events that its overlays hold, as the world's values. */
export function asUnreadEvents(game: Game, held: readonly HeldEvents[]): Record<string, unknown> {
  const entries = game.updaters.flatMap((updater) =>
    eventsReadBy(updater).map((event) => {
      const lists = held.flatMap((events) => (Object.hasOwn(events, event) ? events[event] : []));
      // Only the readers in `update` had not yet seen what that stage emitted.
      const unseen = lists.flatMap((each) => (updater.stage === 'update' ? seenFrom('update', each) : each.late));
      return [keys.unreadEvents(updater.name, event), withMore(NONE_UNREAD, unseen)];
    }),
  );
  return Object.fromEntries(entries) as Record<string, unknown>;
}
