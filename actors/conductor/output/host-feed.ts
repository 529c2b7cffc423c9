import { PLAYERS } from '../../../src/core/input/seats.ts';
import { Loading } from '../../../src/core/scenes/loading.ts';
import type { Patch } from '../../../src/core/values/patches.ts';
import { patchesBetween } from '../../../src/core/values/patches-between.ts';
import type { World } from '../../../src/core/world/world.ts';
import { VIEW_AREA } from '../../../src/features/screen/area.ts';
import type { Interests, News } from '../../protocol/listening.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';

export interface HostFeedOptions {
  readonly world: World;
  readonly scenes: Pick<SceneSwitcher, 'status'>;
  tell(news: News): void;
}

interface Watched {
  readonly initial: object;
  /** What the host has. */
  told?: object;
}

/** Tells the host's listeners of each new tick's events and of the stores that have changed. It changes no hash. */
export class HostFeed {
  /** Whether the last tick's events were told. */
  toldEvents = false;
  readonly #options: HostFeedOptions;
  #events: ReadonlySet<string> = new Set();
  #stores = new Map<string, Watched>();
  #emitted: [string, unknown][] = [];
  /** The run of a tick that `#emitted` belongs to. */
  #run = '';

  constructor(options: HostFeedOptions) {
    this.#options = options;
    options.world.listeners = this;
  }

  listen({ events, stores }: Interests): void {
    this.#events = new Set(events);
    this.#stores = new Map(stores.map(([name, initial]) => [name, this.#stores.get(name) ?? { initial }]));
    this.tellChanges();
  }

  want(event: string): boolean {
    return this.#events.has(event);
  }

  note(event: string, payload: unknown): void {
    if (this.want(event)) this.#ofThisRun().push([event, payload]);
  }

  /** `isNew` says that it has ended for the first time. */
  tickEnded(isNew: boolean): void {
    const events = this.takeEvents();
    this.toldEvents = isNew && events.length > 0;
    this.tellChanges(isNew ? events : []);
  }

  /** Those of the tick that has just ended. */
  takeEvents(): News['events'] {
    const { entered } = this.#options.world;
    const early = entered
      .filter(({ event }) => this.want(event))
      .map(({ event, payload }) => [event, payload] as const);
    return [...early, ...this.#ofThisRun(-1).splice(0)];
  }

  /** For a tick that ended a while ago. */
  tellEvents(tick: number, events: News['events']): void {
    this.#options.tell({ tick: tick + 1, stores: [], events });
  }

  tellChanges(events: News['events'] = []): void {
    const stores: [string, Patch[]][] = [];
    for (const [name, watched] of this.#stores) {
      const value = this.#valueOf(name, watched.initial);
      if (value === watched.told) continue;
      const patches = patchesBetween(watched.told, value);
      watched.told = value;
      if (patches.length > 0) stores.push([name, patches]);
    }
    if (stores.length + events.length > 0) this.#options.tell({ tick: this.#options.world.tick, stores, events });
  }

  #valueOf(name: string, initial: object): object {
    const { world, scenes } = this.#options;
    if ((name === VIEW_AREA || name === PLAYERS) && !world.stores.has(name))
      return (world.values.get(name)?.tree.past.value ?? initial) as object;
    return world.stores.get(name)?.past.value ?? (name === Loading.name ? scenes.status('past') : initial);
  }

  /** Drops what was emitted in an attempt that was given up, or in a tick that a seek went through. */
  #ofThisRun(ticksOn: number = 0): [string, unknown][] {
    const { tick, rollBacks, restores } = this.#options.world;
    const run = `${tick + ticksOn} ${rollBacks} ${restores}`;
    if (run !== this.#run) this.#emitted = [];
    this.#run = run;
    return this.#emitted;
  }
}
