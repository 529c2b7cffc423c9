import type { AnyEvent, GameEvent } from '../../../src/core/definitions/event.ts';
import type { Store } from '../../../src/core/definitions/store.ts';
import { patched } from '../../../src/core/values/patches.ts';
import { deepFreeze, type Frozen } from '../../../src/core/values/plain.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { News } from '../../protocol/listening.ts';
import type { Call } from '../../transports/calls.ts';

export interface ListenerControls {
  /** Hears each emission once, after its tick has ended: never on a retry, a seek or a replay. Gives a function that ends it. */
  on<T>(event: GameEvent<T>, listener: (payload: Frozen<T>, tick: number) => void): () => void;
  /** Gets a store's value, and again whenever that changes, by a seek too. Gives a function that ends it. */
  watch<T extends object>(store: Store<T>, listener: (value: Frozen<T>) => void): () => void;
  /** The value that the store's watchers last got, or else its initial one. It is the same object until it changes. */
  latest<T extends object>(store: Store<T>): Frozen<T>;
}

interface Entry {
  readonly kind: 'event' | 'store';
  readonly name: string;
  readonly initial: object;
  readonly listener: (...args: never[]) => void;
  /** The value that it last got. */
  value?: unknown;
}

/** A host's listeners: what it has the conductor tell it, and who hears that. */
export class Listeners {
  readonly #entries = new Set<Entry>();
  readonly #values = new Map<string, unknown>();

  async tell({ tick, stores, events }: News): Promise<void> {
    // A conductor on this thread is in the middle of its swap, and a listener may stop it.
    await Promise.resolve();
    for (const [name, patches] of stores) this.#values.set(name, patched(this.#values.get(name), patches));
    // A listener of an event so finds the stores as that tick left them.
    for (const entry of [...this.#entries]) if (stores.some(([name]) => name === entry.name)) this.#update(entry);
    for (const [name, payload] of events) {
      for (const entry of [...this.#entries])
        if (entry.kind === 'event' && entry.name === name) this.#call(entry, deepFreeze(payload), tick - 1);
    }
  }

  controls(call: Call<Conductor>): ListenerControls {
    const listen = (): Promise<void> => {
      const all = [...this.#entries];
      const events = all.flatMap(({ kind, name }) => (kind === 'event' ? name : []));
      const stores = all.flatMap(({ kind, name, initial }) => (kind === 'store' ? [[name, initial] as const] : []));
      return call('listen', { events, stores });
    };
    const add = (kind: Entry['kind'], given: AnyEvent | Store, listener: Entry['listener']): (() => void) => {
      if (given?.kind !== kind || typeof listener !== 'function') {
        const [method, example] = kind === 'event' ? ['on', 'Hit, (hit)'] : ['watch', 'Score, (score)'];
        throw new GameError(
          `${method}() was given ${shown(given)} and ${shown(listener)}.\nPass the ${kind} itself: ${method}(${example} => …).`,
        );
      }
      const entry: Entry = { kind, name: given.name, initial: (given as Store).initial, listener };
      this.#entries.add(entry);
      listen().then(
        () => this.#update(entry),
        (error: unknown) => this.#entries.has(entry) && console.error(error),
      );
      return () => void (this.#entries.delete(entry) && listen().catch(() => undefined));
    };
    return {
      on: (event, listener) => add('event', event, listener),
      watch: (store, listener) => add('store', store, listener),
      latest: ({ name, initial }) => (this.#values.get(name) ?? initial) as never,
    };
  }

  /** No listener is called after this. */
  clear(): void {
    this.#entries.clear();
  }

  #update(entry: Entry): void {
    const value = this.#values.get(entry.name);
    if (entry.kind === 'store' && value !== entry.value) this.#call(entry, (entry.value = value));
  }

  /** As with an `EventTarget`, a throw is an uncaught error, and stops neither the game nor the other listeners. */
  #call(entry: Entry, ...args: unknown[]): void {
    try {
      if (this.#entries.has(entry)) entry.listener(...(args as never[]));
    } catch (error) {
      queueMicrotask(() => {
        throw error;
      });
    }
  }
}
