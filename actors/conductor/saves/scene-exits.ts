import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { InputFrame } from '../../../src/core/input/frame.ts';
import { SceneRequested, type SceneRequest } from '../../../src/core/scenes/requests.ts';
import { eventsReadBy } from '../../../src/core/updaters/updater.ts';
import { keys } from '../../../src/core/world/keys.ts';
import { NO_EVENTS, type World } from '../../../src/core/world/world.ts';
import type { Capture } from '../../protocol/storage.ts';

/** Whether something went down. A release does not count, since it follows the press that may have begun to quit. */
export function hasPress({ pressed, keyEvents, pointers, interactions }: InputFrame, last: InputFrame): boolean {
  const before = (id: unknown): readonly string[] => last.pointers.find((pointer) => pointer.id === id)?.buttons ?? [];
  return (
    pressed.length > 0 ||
    keyEvents.some(({ type }) => type === 'down') ||
    interactions.some(({ type }) => type === 'press') ||
    pointers.some(({ id, buttons }) => buttons.some((button) => !before(id).includes(button)))
  );
}

/** Tells whether the tick that is ending asks to leave the autosave's scenes, and what may have made it. */
export class SceneExits {
  readonly #world: World;
  readonly #game: Game;
  readonly #allows: (scene: string) => boolean;
  /** The updaters that asked something of the scenes, in the latest tick in which any did. */
  #askers = { tick: -1, names: new Set<string>() };

  constructor(world: World, game: Game, allows: (scene: string) => boolean) {
    this.#world = world;
    this.#game = game;
    this.#allows = allows;
    world.onEmit = (updater, event): void => {
      if (event !== SceneRequested.name || updater === undefined) return;
      if (this.#askers.tick !== world.tick) this.#askers = { tick: world.tick, names: new Set() };
      this.#askers.names.add(updater);
    };
  }

  asked(): boolean {
    const { update, late } = this.#world.eventLists(SceneRequested.name).now.value;
    if (update.length + late.length === 0) return false;
    const standing = ([...update, ...late] as SceneRequest[]).findLast(({ type }) => type === 'switch');
    return standing?.type === 'switch' && !this.#allows(standing.scene);
  }

  /** The world from before this tick, without the pending events that the updaters which asked to leave have read. */
  withoutCause({ checkpoint, summary }: Capture): Capture {
    const askers = this.#game.updaters.filter(({ name }) => this.#askers.names.has(name));
    const read = new Set(askers.flatMap(eventsReadBy));
    const unread = askers.flatMap(({ name }) => [...read].map((event) => keys.unreadEvents(name, event)));
    const values = Object.fromEntries(Object.entries(checkpoint.values).filter(([name]) => !unread.includes(name)));
    const { key } = this.#world.setupEvents.now;
    values[key] = ((values[key] ?? []) as Emission[]).filter(({ event }) => !read.has(event));
    const events = checkpoint.events.map(([name, lists]) => [name, read.has(name) ? NO_EVENTS : lists] as const);
    return { checkpoint: { ...checkpoint, events, values }, summary };
  }
}
