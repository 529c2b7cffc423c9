import type { Endpoint } from 'comlink';
import type { Game } from '../../src/definitions/game.ts';
import { definitionsOf } from '../../src/schedule/check.ts';
import { createLoader, type Fetch, type Loader } from '../loader/index.ts';
import type { PerformerRole } from '../protocol/roster.ts';
import { offer } from '../transports/calls.ts';
import { performOn } from '../transports/perform.ts';
import { createPerformer } from './performers.ts';

/** What any worker can be asked to do, on any host. */
export interface Desk extends Loader {
  perform(role: PerformerRole, seed: number, port: MessagePort): void;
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

export function createDesk(game: Game, fetchFile: Fetch): Desk {
  return {
    ...createLoader(fetchFile),
    perform: (role, seed, port) => performOn(port, createPerformer(role, game, seed)),
  };
}

export function openDesk(desk: Desk, game: Game, endpoint: Endpoint): void {
  offer(desk, endpoint);
  endpoint.postMessage({ stagecueGame: fingerprint(game) } satisfies Greeting);
}
