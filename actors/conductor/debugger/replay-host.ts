import type { Delivery } from '../../protocol/assets.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { Connection } from '../../protocol/cue.ts';
import { MAIN } from '../../protocol/placement.ts';
import { initialValuesOf, type StorageState } from '../../protocol/storage.ts';
import type { DebugParts, LiveGame } from './parts.ts';

const nothing = (): undefined => undefined;

/**
 * The host of the debugger's own run, which has no picture, sound, listeners, devices or storage. Its actors run on this
 * thread, but for the page's updaters, which may need the DOM.
 */
export function replayHost({ parts, host }: LiveGame, own: () => DebugParts, signal: AbortSignal): ConductorHost {
  const assets = new Map<number, Delivery>();
  const stored: StorageState = {
    values: initialValuesOf(parts.game),
    slots: [],
    error: null,
    heard: 0,
    unwritten: 0,
    replaying: true,
  };
  return {
    async connect(actor): Promise<Connection> {
      if (actor === MAIN) return host.connect(MAIN, true);
      if (actor === 'input') return nothing;
      const { placement, game } = own();
      return host.startHere!(placement.roles.get(actor) ?? 'broadphase', actor, game, { signal });
    },
    async load(id) {
      const delivery = assets.get(id) ?? (await parts.cache.borrow!(id));
      if ('content' in delivery) assets.set(id, delivery);
      return delivery;
    },
    storage: (method: string) =>
      method === 'news' ? new Promise(nothing) : Promise.resolve(method === 'open' ? stored : undefined),
    connectRenderer: () => Promise.resolve(undefined),
    replace: () => Promise.resolve(),
    responsive: host.responsive?.bind(host),
    release: nothing,
    hear: nothing,
    tell: nothing,
    dismiss: nothing,
    showActors: nothing,
  };
}
