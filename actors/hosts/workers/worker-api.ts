import type { Endpoint } from 'comlink';
import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { definitionsOf } from '../../../src/core/schedule/check.ts';
import type { Actor } from '../../../src/core/updaters/actor.ts';
import type { FetchUrl, Loading } from '../../loader/index.ts';
import type { Port } from '../../protocol/cue.ts';
import { causeFault, type WorkerFault } from '../../protocol/injection.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { CuedRole } from '../../protocol/placement.ts';
import { answerCuesOn } from '../../transports/answer-cues.ts';
import { offer } from '../../transports/calls.ts';
import { createCueHandler } from './create-cue-handler.ts';

/** What any worker can be asked to do, on any host. */
export interface WorkerApi extends Loading {
  /** Loads the loader's own code, which a game without assets never does. Call it before any load. */
  startLoading(): Promise<void>;
  answerCues(role: CuedRole, actor: string, port: Port): Promise<void>;
  /** Starts one of the game's sources of input, which posts its events to the port. */
  supplyInput(actor: string, port: MessagePort): Promise<void>;
  /** The app constructs a browser's workers, so only the worker itself can take its actor's name. */
  introduce(name: string): void;
  /** Answers, to show that the worker is neither dead nor hung. */
  ping(): void;
  /** Causes a fault in the worker, outside any call. */
  causeFault(inject: WorkerFault): void;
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
  const { startInputActor } = await importChunk(() => import('./start-input-actor.ts'), import.meta.url);
  await startInputActor(actor, signal, send);
}

/** `fetch` is the host's own way to an asset, if it has one. `signal` matters only on the inline transport: a worker is simply ended. */
export function createWorkerApi(
  game: Game,
  fetch?: FetchUrl,
  signal: AbortSignal = new AbortController().signal,
): WorkerApi {
  let loading: Loading | undefined;
  return {
    async startLoading() {
      if (loading) return;
      const { createLoading, fetchUrl } = await importChunk(() => import('../../loader/index.ts'), import.meta.url);
      loading ??= createLoading(game, { fetch: fetch ?? fetchUrl, signal });
    },
    load: (...request) => (loading as Loading).load(...request),
    checkLoad: (...check) => (loading as Loading).checkLoad(...check),
    abortLoad: (ticket) => loading?.abortLoad(ticket),
    answerCues: async (role, actor, port) =>
      answerCuesOn(port, await createCueHandler(role, actor, game, { signal }), true),
    supplyInput: (actor, port) =>
      startInput(game.actors.find(({ name }) => name === actor) as Actor, signal, (event) => port.postMessage(event)),
    introduce: () => undefined,
    ping: () => undefined,
    causeFault: (inject) => void setTimeout(() => causeFault(inject)),
  };
}

export function offerWorkerApi(api: WorkerApi, game: Game, endpoint: Endpoint): void {
  offer(api, endpoint);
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
