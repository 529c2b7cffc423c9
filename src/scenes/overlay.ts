import { component, type AnyComponent } from '../definitions/component.ts';
import { u32 } from '../definitions/field.ts';
import type { Game } from '../definitions/game.ts';
import type { Column } from '../world/column.ts';
import type { Selection } from '../world/selection.ts';
import type { Tree } from '../world/tree.ts';
import { NO_EVENTS, type EventLists, type World } from '../world/world.ts';
import { runsIn } from './own-updaters.ts';

/** Marks what an overlay covers. Such an entity stands still, and outlasts the overlay. */
export const UnderOverlay = component('UnderOverlay', {
  /** Which overlay covers it directly: 1 is the one over the scene itself. */
  depth: u32(1),
});

/** Events that were on their way to updaters which an overlay has put to rest. */
export type HeldEvents = Readonly<Record<string, EventLists>>;

/** The lists of the events that some updater reads which rests under an overlay. */
function unheard(world: World, game: Game, overlay: string): Map<string, Tree<EventLists>> {
  const runs = runsIn(game, overlay, true);
  const accesses = game.updaters.flatMap(({ name, accesses }) => (runs(name) ? [] : Object.values(accesses)));
  const names = accesses.flatMap((access) => (access.kind === 'event' ? [access.name] : []));
  return new Map(names.map((name) => [name, world.eventLists(name)]));
}

/** Covers every entity that is not covered yet, and takes the events that resting updaters have yet to see. */
export function cover(world: World, game: Game, overlay: string, depth: number): HeldEvents {
  const table = world.table(UnderOverlay);
  for (let entity = 0; entity < world.size; entity++) {
    if (world.slots.alive(entity) && !table.has(entity)) table.set(entity, [depth], 0, Number);
  }
  const held: Record<string, EventLists> = {};
  for (const [name, lists] of unheard(world, game, overlay)) {
    const { update, late } = lists.now.value;
    if (update.length + late.length === 0) continue;
    held[name] = { update, late };
    lists.set(NO_EVENTS);
  }
  return held;
}

/** Despawns the topmost overlay's entities, and lets what it covered go on. */
export function uncover(world: World, game: Game, overlay: string, depth: number, held: HeldEvents = {}): void {
  const table = world.table(UnderOverlay);
  const depths = table.storage<Column>('depth').now.array;
  for (let entity = 0; entity < world.size; entity++) {
    if (!table.has(entity)) world.despawn(entity);
    else if (depths[entity] >= depth) table.clear(entity);
  }
  for (const [name, lists] of unheard(world, game, overlay)) {
    const kept = Object.hasOwn(held, name) ? held[name] : NO_EVENTS;
    const { update, late } = lists.now.value;
    // The overlay's last events all go into `late`, the one list that readers of both stages have yet to see.
    lists.set({ update: kept.update, late: [...kept.late, ...update, ...late] });
  }
}

/** The world as the built-in steps see it under an overlay: no selection has an entity that is covered. */
export function uncoveredPart(world: World): World {
  const selection = (each: readonly AnyComponent[], without: readonly AnyComponent[] = []): Selection =>
    world.selection(each, [...without, UnderOverlay]);
  return new Proxy(world, {
    get(_, key: keyof World): unknown {
      const member = world[key];
      if (key === 'selection') return selection;
      return typeof member === 'function' ? member.bind(world) : member;
    },
  });
}
