import { unpackError } from '../../../protocol/errors.ts';
import { MAX_DELAY_MS, type Settings } from '../../../protocol/settings.ts';
import { through, type Call } from '../../../transports/calls.ts';
import { onGreeting } from '../../workers/worker-api.ts';
import type { Thread } from '../../workers/worker-pool.ts';
import type { ChildCalls } from './child-workers.ts';
import { handOver } from './control-port.ts';
import { startThread } from './start-worker.ts';

type Fail = (error: Error) => void;

/** The conductor's worker, once it is listening. */
type Parent = () => Promise<Call<{ readonly children: Call<ChildCalls> }>>;

const ignore = (): void => undefined;

/**
 * Has the conductor's worker start the workers that it cues. In WebKit a `MessagePort` between workers goes through
 * the page's thread, and only a worker's own channel to its parent does not. The page still calls each over a port.
 */
export class NestedWorkers {
  readonly #parent: Parent;
  /** The app's own function, for an actor whose nested worker does not come to serve the game. */
  readonly #worker: () => Worker;
  /** How long the first nested worker has for that. */
  readonly #patienceMs: number;
  readonly #ids = new Map<string, number>();
  readonly #actors = new Set<string>();
  #lastId = 0;
  /** Once one nested worker has started, another that is late is only slow. */
  #scriptServes = false;

  constructor(parent: Parent, worker: () => Worker, { startDeadlineMs }: Settings) {
    this.#parent = parent;
    this.#worker = worker;
    this.#patienceMs = Math.min(startDeadlineMs / 3, MAX_DELAY_MS);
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
    const call = through(await this.#parent(), 'children');
    if (ended.aborted) return;
    const id = ++this.#lastId;
    const endChild = (): void => void call('endChild', id).catch(ignore);
    ended.addEventListener('abort', endChild);
    const timer = setTimeout(() => this.#scriptServes || endChild(), this.#patienceMs);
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
    const thread = startThread(this.#worker, fail);
    ended.addEventListener('abort', () => void thread.end());
    onGreeting(thread.endpoint, () => handOver(thread.endpoint, control));
  }
}
