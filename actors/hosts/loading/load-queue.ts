import { titleOf, type Asset } from '../../../src/core/assets/asset.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { FileBytes, Loaded, Outcome } from '../../protocol/assets.ts';
import { loadErrorOf } from '../../protocol/load-error.ts';
import type { Call } from '../../transports/calls.ts';
import type { WorkerApi } from '../workers/worker-api.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import { retryLoad } from './retry-load.ts';

/** More would only share the line. */
const AT_ONCE = 6;
/** From one check of a load to the next. Stalls are timed by counting checks, so a suspended page is not taken for one. */
const CHECK_MS = 50;

type Arriving = (id: number, files: readonly FileBytes[]) => void;
type Work<D, T> = (loader: Call<D>, ticket: number, asset: Asset) => Promise<Outcome<T>>;

/** The host's requests to the loader: a few at a time, each watched as it arrives, and made again if its worker is lost. */
export class LoadQueue<D extends WorkerApi> {
  readonly assets: ReadonlyMap<number, Asset>;
  readonly base: string;
  readonly #pool: WorkerPool<D>;
  readonly #arriving: Arriving;
  /** The asset of each request that is waiting or under way, by its ticket. */
  readonly #tickets = new Map<number, number>();
  readonly #waiting: (() => void)[] = [];
  readonly #warned = new Set<number>();
  #running = 0;
  #lastTicket = 0;

  constructor(game: Game, pool: WorkerPool<D>, base: string, arriving: Arriving) {
    this.#arriving = arriving;
    this.assets = assetsOf(game);
    this.base = base;
    this.#pool = pool;
  }

  /** Never rejects. */
  async run<T extends Pick<Loaded, 'unsupported' | 'files'>>(id: number, work: Work<D, T>): Promise<Outcome<T>> {
    const asset = this.assets.get(id) as Asset;
    const ticket = ++this.#lastTicket;
    this.#tickets.set(ticket, id);
    if (this.#running < AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const outcome = await retryLoad(this.#pool, async (loader) => {
        if (!this.#tickets.has(ticket))
          return { error: loadErrorOf(asset, this.base, new Error('the load was cancelled')) };
        return this.#watch(loader as Call<WorkerApi>, ticket, work(loader, ticket, asset));
      });
      if ('error' in outcome) return outcome;
      this.#report(ticket, outcome.files);
      this.#warn(asset, outcome.unsupported ?? []);
      return outcome;
    } catch (error) {
      return { error: loadErrorOf(asset, this.base, error) };
    } finally {
      this.#tickets.delete(ticket);
      this.#pool.deadlines.extend();
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }

  /** Ends the requests for an asset, which then give an error that nobody waits for. */
  cancel(id: number): void {
    for (const [ticket, wanted] of this.#tickets) {
      if (wanted !== id) continue;
      this.#tickets.delete(ticket);
      this.#abort(ticket).catch(() => undefined);
    }
  }

  async #abort(ticket: number): Promise<void> {
    await ((await this.#pool.reach('loader')) as Call<WorkerApi>)('abortLoad', ticket);
  }

  /** Settles as `load` does, or rejects if the loader stops answering. A loader that answers fails its own stalls. */
  #watch<T>(loader: Call<WorkerApi>, ticket: number, load: Promise<T>): Promise<T> {
    const { deadlines } = this.#pool;
    const everyMs = Math.min(CHECK_MS, deadlines.limitMs / 4);
    const hung = (limit: number): Error => new Error(`it did not answer within ${limit} ms`);
    let ended = false;
    let stop: () => void;
    return new Promise<T>((resolve, reject) => {
      const check = async (): Promise<void> => {
        const { files, moved } = await deadlines.within(loader('checkLoad', ticket, everyMs, deadlines.limitMs), hung);
        if (ended) return;
        // A start waits for its first assets, or shares the line with them.
        if (moved) deadlines.extend();
        this.#report(ticket, files);
        wait();
      };
      const wait = (): void => void (stop = deadlines.after(everyMs, () => void check().catch(reject), reject));
      wait();
      load.then(resolve, reject);
    }).finally(() => {
      ended = true;
      stop();
    });
  }

  #report(ticket: number, files: readonly FileBytes[] | undefined): void {
    const id = this.#tickets.get(ticket);
    if (id !== undefined && files) this.#arriving(id, files);
  }

  #warn(asset: Asset, unsupported: readonly string[]): void {
    if (unsupported.length === 0 || this.#warned.has(asset.id)) return;
    this.#warned.add(asset.id);
    console.warn([`${titleOf(asset)} uses what Stagecue does not support:`, ...unsupported].join('\n  '));
  }
}
