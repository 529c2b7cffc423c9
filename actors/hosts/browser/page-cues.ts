import type { CueHandler } from '../../protocol/cue.ts';
import { MAIN, type CuedRole } from '../../protocol/placement.ts';
import type { Settings } from '../../protocol/settings.ts';
import { answerCuesOn } from '../../transports/answer-cues.ts';
import type { Call } from '../../transports/calls.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import type { PagePorts } from './page-ports.ts';
import type { BrowserApi, BrowserWorkerApi } from './worker-api.ts';
import type { ConductorRestarter } from './workers/conductor-restarter.ts';
import { loadWebKitWorkers } from './workers/load-webkit-workers.ts';
import type { NestedWorkers } from './workers/nested-workers.ts';
import { portArrived } from './workers/port-arrival.ts';

/** Joins the conductor to each actor that it cues: in a worker, in a nested worker, or on the page. */
export class PageCues {
  /** Only in WebKit, where no actor that is cued may start until `nesting` has set it. */
  nested: NestedWorkers | undefined;
  nesting: Promise<void> | undefined;
  readonly #pool: WorkerPool<BrowserApi>;
  readonly #ports: PagePorts;
  readonly #restarter: ConductorRestarter;

  constructor(pool: WorkerPool<BrowserApi>, ports: PagePorts, restarter: ConductorRestarter) {
    this.#pool = pool;
    this.#ports = ports;
    this.#restarter = restarter;
  }

  /** Has the conductor's worker start the workers that it cues. */
  nest(worker: () => Worker, settings: Settings): void {
    this.nesting = loadWebKitWorkers().then(({ NestedWorkers }) => {
      this.nested = new NestedWorkers(() => this.#worker('conductor'), worker, settings);
    });
  }

  async connect(actor: string, port: MessagePort, second?: boolean): Promise<CueHandler | number | void> {
    const pool = this.#pool;
    await this.nesting;
    if (this.nested && actor !== MAIN) {
      const call = await this.#worker(actor);
      const id = this.nested.idOf(actor);
      if (id !== undefined) {
        await pool.starting(actor, call('answerParent', pool.roleOf(actor) as CuedRole, actor));
        return id;
      }
    }
    if (actor !== MAIN && !pool.inline) return pool.answerCues(actor, port);
    const handler = (await pool.connect(actor)) as CueHandler;
    if (pool.inline) return handler;
    this.#ports.keep(second ? 'debugger' : actor, port);
    const noting: CueHandler = (cue, replica) => ((this.#restarter.ranBefore = cue.tick + 1), handler(cue, replica));
    answerCuesOn(await portArrived(port), second ? handler : noting, false);
  }

  /** Only for an actor that has a real worker. */
  #worker(actor: string): Promise<Call<BrowserWorkerApi>> {
    return this.#pool.reach(actor) as Promise<Call<BrowserWorkerApi>>;
  }
}
