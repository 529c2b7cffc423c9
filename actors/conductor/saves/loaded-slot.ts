import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { SceneRequested } from '../../../src/core/scenes/requests.ts';
import { eventsReadBy } from '../../../src/core/updaters/updater.ts';
import { keys } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { SaveEnded, type SaveFailure } from '../../../src/features/saves/definitions.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import { OPEN_REQUESTS, REQUEST_EVENTS } from './slot-requests.ts';

export function loadFailure(slot: string, reason: SaveFailure['reason'], error: unknown, keptAs?: string): SaveFailure {
  const [failed, cause] = [`Slot ${shown(slot)} was not loaded`, (error as Error).message];
  if (keptAs === undefined) return { reason, message: `${failed}. ${cause}` };
  return { reason, message: `${failed}, and is kept as ${shown(keptAs)}. ${cause}`, keptAs };
}

export function readsOutcomes({ updaters }: Game): boolean {
  return updaters.some((updater) => eventsReadBy(updater).includes(SaveEnded.name));
}

/** A slot's checkpoint that asks nothing of storage and waits for nothing, and whose first tick hears of the load alone. */
export function asLoaded(world: World, game: Game, checkpoint: Checkpoint, slot: string): Checkpoint {
  const stale = [OPEN_REQUESTS, ...game.updaters.map(({ name }) => keys.unreadEvents(name, SaveEnded.name))];
  const values = Object.fromEntries(Object.entries(checkpoint.values).filter(([name]) => !stale.includes(name)));
  const { key } = world.setupEvents.now;
  const dropped = [...Object.values(REQUEST_EVENTS), SaveEnded.name];
  const waiting = ((values[key] ?? []) as Emission[]).filter((emission) => !dropped.includes(emission?.event));
  // As part of the checkpoint it outlives the conductor, but it is hashed, so it is there only if it has a reader.
  values[key] = readsOutcomes(game) ? [...waiting, SaveEnded({ action: 'load', slot, error: null })] : waiting;
  return { ...checkpoint, values };
}

/** Closes the lowest of these overlays that is open, and all above it, as the end of a tick would. */
export function closeOverlays(world: World, scenes: SceneSwitcher, names: readonly string[] = []): void {
  const lowest = scenes.overlays.findIndex((name) => names.includes(name));
  if (lowest < 0) return;
  const update = scenes.overlays.slice(lowest).map(() => ({ type: 'close' }));
  world.eventLists(SceneRequested.name).set({ update, late: [] });
  scenes.endTick();
  world.swap();
}
