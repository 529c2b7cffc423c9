import type { LoadError } from '../../../src/core/scenes/loading.ts';
import type { ConfirmedTick } from '../../protocol/match.ts';
import type { LoadResults, News } from '../scenes/load-results.ts';

/** Tells a client's console, once each, of the loads that have failed on the server. Its own may have gone well. */
export class LoadFailures {
  readonly #loadResults: LoadResults;
  readonly #logged = new Set<string>();

  constructor(loadResults: LoadResults) {
    this.#loadResults = loadResults;
  }

  logIn(ticks: readonly ConfirmedTick[]): void {
    const { key } = this.#loadResults.news.now;
    for (const { values } of ticks) this.#log((values?.[key] as News | undefined)?.error);
  }

  /** One from before this client came. */
  logStanding(): void {
    this.#log(this.#loadResults.state.now.value.context.error);
  }

  #log(error: LoadError | null | undefined): void {
    if (!error || this.#logged.has(error.asset)) return;
    this.#logged.add(error.asset);
    console.error(`On the match's server, which loads the assets too: ${error.message}`);
  }
}
