import { titleOf, type Asset } from '../../src/definitions/asset.ts';
import type { Game } from '../../src/definitions/game.ts';
import { messageOf } from '../../src/formats/file-error.ts';
import { assetsOf } from '../../src/scenes/catalogue.ts';
import type { Outcome } from '../protocol/assets.ts';
import { loadErrorOf } from '../protocol/load-error.ts';
import type { Call } from '../transports/calls.ts';
import type { Company } from './company.ts';
import type { Desk } from './desk.ts';

/** More would only share the line, with each one's deadline running. */
const AT_ONCE = 6;
const TRIES = 5;

class Late extends Error {}

type Work<D, T> = (loader: Call<D>, ticket: number, asset: Asset) => Promise<Outcome<T>>;

/** The host's requests to the loader: a few at a time, each with a deadline, and made again if its worker is lost. */
export class Errands<D extends Desk> {
  readonly assets: ReadonlyMap<number, Asset>;
  readonly base: string;
  readonly #company: Company<D>;
  /** The asset of each request that is waiting or under way, by its ticket. */
  readonly #tickets = new Map<number, number>();
  readonly #waiting: (() => void)[] = [];
  readonly #warned = new Set<number>();
  #running = 0;
  #lastTicket = 0;

  constructor(game: Game, company: Company<D>, base: string) {
    this.assets = assetsOf(game);
    this.base = base;
    this.#company = company;
  }

  /** Never rejects. */
  async run<T extends { unsupported?: readonly string[] }>(id: number, work: Work<D, T>): Promise<Outcome<T>> {
    const asset = this.assets.get(id) as Asset;
    const ticket = ++this.#lastTicket;
    this.#tickets.set(ticket, id);
    if (this.#running < AT_ONCE) this.#running++;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const outcome = await this.#persist(ticket, asset, work);
      if (!('error' in outcome)) this.#warn(asset, outcome.unsupported ?? []);
      return outcome;
    } catch (error) {
      return { error: loadErrorOf(asset, this.base, error) };
    } finally {
      this.#tickets.delete(ticket);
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
    await ((await this.#company.reach('loader')) as Call<Desk>)('abortLoad', ticket);
  }

  async #persist<T>(ticket: number, asset: Asset, work: Work<D, T>): Promise<Outcome<T>> {
    const company = this.#company;
    const late = (limit: number): Late =>
      new Late(`it did not arrive within ${limit} ms.\nCheck the server, or raise \`startDeadlineMs\`.`);
    for (let tries = 1; ; tries++) {
      // Its supervisor may replace the very worker that is starting.
      const loader = await company.reach('loader').catch(() => company.reach('loader'));
      if (!this.#tickets.has(ticket)) throw new Error('the load was cancelled');
      try {
        return await company.deadlines.within(work(loader, ticket, asset), late);
      } catch (error) {
        // A loader that answers is waiting for the server, and one that does not has hung.
        const answer = (): Promise<boolean> => company.deadlines.within(this.#abort(ticket), late).then(() => true);
        if (error instanceof Late && (await answer().catch(() => false))) throw error;
        if (tries === TRIES) throw new Error(`the loader failed each time (${messageOf(error)})`, { cause: error });
        if (company.listening.get('loader') === loader) company.fire('loader');
      }
    }
  }

  #warn(asset: Asset, unsupported: readonly string[]): void {
    if (unsupported.length === 0 || this.#warned.has(asset.id)) return;
    this.#warned.add(asset.id);
    console.warn([`${titleOf(asset)} uses what Stagecue does not support:`, ...unsupported].join('\n  '));
  }
}
