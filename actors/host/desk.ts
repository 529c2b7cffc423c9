import type { Endpoint } from 'comlink';
import type { Game } from '../../src/definitions/game.ts';
import { definitionsOf } from '../../src/schedule/check.ts';
import { createLoader, type FetchUrl, type Loader } from '../loader/index.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import { suffer, type Harm } from '../protocol/sabotage.ts';
import { offer } from '../transports/calls.ts';
import { performOn } from '../transports/perform.ts';
import { createPerformer } from './performers.ts';

/** What any worker can be asked to do, on any host. */
export interface Desk extends Loader {
  perform(role: PerformerRole, port: MessagePort): Promise<void>;
  /** The app constructs a browser's workers, so only the worker itself can take its actor's name. */
  introduce(name: string): void;
  /** Answers, to show that the worker is neither dead nor hung. */
  ping(): void;
  /** Does an injected harm to the worker, outside any call. */
  suffer(harm: Harm): void;
}

/** A worker's first message, sent once it is listening. */
export interface Greeting {
  readonly stagecueGame: string;
}

/** Enough of a game to tell that two threads have loaded the same one. */
export function fingerprint({ updaters, scenes, input }: Game): string {
  const declared = updaters.map((updater) => [updater.name, ...definitionsOf(updater).map(({ name }) => name)]);
  return JSON.stringify([declared, Object.keys(scenes), input]);
}

export function createDesk(game: Game, fetchUrl: FetchUrl): Desk {
  return {
    ...createLoader(fetchUrl),
    perform: async (role, port) => performOn(port, await createPerformer(role, game), true),
    introduce: () => undefined,
    ping: () => undefined,
    suffer: (harm) => void setTimeout(() => suffer(harm)),
  };
}

export function openDesk(desk: Desk, game: Game, endpoint: Endpoint): void {
  offer(desk, endpoint);
  endpoint.postMessage({ stagecueGame: fingerprint(game) } satisfies Greeting);
}
