import type { Endpoint } from 'comlink';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { startActor, type Actor } from '../../src/definitions/actor.ts';
import type { Game } from '../../src/definitions/game.ts';
import { definitionsOf } from '../../src/schedule/check.ts';
import { createLoading, type FetchUrl, type Loading } from '../loader/index.ts';
import type { Port } from '../protocol/cue.ts';
import type { RawInput } from '../protocol/input.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import { suffer, type Harm } from '../protocol/sabotage.ts';
import { offer } from '../transports/calls.ts';
import { performOn } from '../transports/perform.ts';
import { createPerformer } from './performers.ts';

/** What any worker can be asked to do, on any host. */
export interface Desk extends Loading {
  perform(role: PerformerRole, actor: string, port: Port): Promise<void>;
  /** Starts one of the game's sources of input, which posts its events to the port. */
  supplyInput(actor: string, port: MessagePort): Promise<void>;
  /** The app constructs a browser's workers, so only the worker itself can take its actor's name. */
  introduce(name: string): void;
  /** Answers, to show that the worker is neither dead nor hung. */
  ping(): void;
  /** Does an injected harm to the worker, outside any call. */
  suffer(harm: Harm): void;
}

/** A worker's first message, sent once it is listening. */
interface Greeting {
  readonly stagecueGame: string;
}

/** @internal Enough of a game to tell that two threads have loaded the same one. */
export function fingerprint({ updaters, actors, scenes, input }: Game): string {
  const declared = updaters.map((updater) => [updater.name, ...definitionsOf(updater).map(({ name }) => name)]);
  return JSON.stringify([declared, actors.map(({ name }) => name), Object.keys(scenes), input]);
}

export async function startInput(actor: Actor, signal: AbortSignal, send: (event: RawInput) => void): Promise<void> {
  const { emulateDevices } = await importChunk(() => import('../protocol/devices.ts'), import.meta.url);
  await startActor(actor, { signal, ...emulateDevices(send) });
}

/** `fetch` is the host's own way to an asset. `signal` matters only on the inline transport: a worker is simply ended. */
export function createDesk(game: Game, fetch: FetchUrl, signal: AbortSignal = new AbortController().signal): Desk {
  return {
    ...createLoading(game, { fetch, signal }),
    perform: async (role, actor, port) => performOn(port, await createPerformer(role, actor, game, { signal }), true),
    supplyInput: (actor, port) =>
      startInput(game.actors.find(({ name }) => name === actor) as Actor, signal, (event) => port.postMessage(event)),
    introduce: () => undefined,
    ping: () => undefined,
    suffer: (harm) => void setTimeout(() => suffer(harm)),
  };
}

export function openDesk(desk: Desk, game: Game, endpoint: Endpoint): void {
  offer(desk, endpoint);
  endpoint.postMessage({ stagecueGame: fingerprint(game) } satisfies Greeting);
}

/** Gives the fingerprint of the game that a worker serves, once it says that it is listening. */
export function onGreeting(endpoint: Endpoint, greeted: (game: string) => void): void {
  const listen = (event: Event): void => {
    const { stagecueGame } = ((event as MessageEvent).data ?? {}) as Partial<Greeting>;
    if (stagecueGame === undefined) return;
    endpoint.removeEventListener('message', listen);
    greeted(stagecueGame);
  };
  endpoint.addEventListener('message', listen);
  endpoint.start?.();
}
