import { unpackError } from '../../../protocol/errors.ts';
import { MAX_DELAY_MS } from '../../../protocol/settings.ts';
import type { Call } from '../../../transports/calls.ts';
import { onGreeting } from '../../workers/worker-api.ts';
import type { Thread } from '../../workers/worker-pool.ts';
import type { ChildCalls } from './child-workers.ts';
import { handOver } from './control-port.ts';

type Fail = (error: Error) => void;

export interface NestedWorkersOptions {
  /** The conductor's worker, once it is listening. */
  parent(): Promise<Call<ChildCalls>>;
  /** Starts a worker from the page, for an actor whose nested worker does not come to serve the game. */
  startOnPage(fail: Fail): Thread;
  /** How long the first nested worker has for that. */
  readonly patienceMs: number;
}

const ignore = (): void => undefined;

/**
 * Has the conductor's worker start the workers that it cues. In WebKit a `MessagePort` between workers goes through
 * the page's thread, and only a worker's own channel to its parent does not. The page still calls each over a port.
 */
export class NestedWorkers {
  readonly #options: NestedWorkersOptions;
  readonly #ids = new Map<string, number>();
  readonly #actors = new Set<string>();
  #lastId = 0;
  /** Once one nested worker has started, another that is late is only slow. */
  #scriptServes = false;

  constructor(options: NestedWorkersOptions) {
    this.#options = options;
  }

  /** The actors whose workers end with the conductor's, or wait for it to start them. */
  actors(): string[] {
    return [...this.#actors];
  }

  /** The number that the conductor's worker knows an actor's worker by, if that is nested in it. */
  idOf(actor: string): number | undefined {
    return this.#ids.get(actor);
  }

  start(actor: string, fail: Fail): Thread {
    const { port1, port2 } = new MessageChannel();
    const ending = new AbortController();
    this.#actors.add(actor);
    this.#run(actor, port2, fail, ending.signal).catch((error: Error) => ending.signal.aborted || fail(error));
    return {
      endpoint: port1,
      end: (): void => {
        this.#actors.delete(actor);
        this.#ids.delete(actor);
        ending.abort();
        port1.close();
      },
    };
  }

  async #run(actor: string, control: MessagePort, fail: Fail, ended: AbortSignal): Promise<void> {
    const { parent, startOnPage, patienceMs } = this.#options;
    const call = await parent();
    if (ended.aborted) return;
    const id = ++this.#lastId;
    const endChild = (): void => void call('endChild', id).catch(ignore);
    ended.addEventListener('abort', endChild);
    const timer = setTimeout(() => this.#scriptServes || endChild(), Math.min(patienceMs, MAX_DELAY_MS));
    const serves = await call('startChild', id).finally(() => clearTimeout(timer));
    if (ended.aborted) return;
    if (serves) {
      this.#scriptServes = true;
      this.#ids.set(actor, id);
      // The call is rejected if the conductor's worker fails, which its own supervisor hears of.
      const error = await call('runChild', id, control).catch(ignore);
      if (error && !ended.aborted) fail(unpackError(error));
      return;
    }
    // The script may need something that only the app's own `worker` function gives it.
    endChild();
    const thread = startOnPage(fail);
    ended.addEventListener('abort', () => void thread.end());
    onGreeting(thread.endpoint, () => handOver(thread.endpoint, control));
  }
}
