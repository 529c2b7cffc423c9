import { importChunk } from '../../chunks/import-chunk.ts';
import { Fault } from '../../errors/errors.ts';
import type { Evidence } from './locate-divergence.ts';

const FIX = 'Either the game has changed since, or it is not deterministic: `stagecue check` finds the cause.';

/** A tick has ended otherwise than it did before. The code that says how is loaded only then. */
export class Diverged extends Fault {
  readonly #evidence: Evidence;

  constructor(evidence: Evidence) {
    super(`The runs part by tick ${evidence.tick - 1}.\n${FIX}`, { tick: evidence.tick - 1 });
    this.#evidence = evidence;
  }

  /** Completes an error in place, if it is one of these and the code comes. */
  static async explain(error: unknown): Promise<void> {
    if (!(error instanceof Diverged) || error.divergence) return;
    const code = await importChunk(() => import('./locate-divergence.ts'), import.meta.url).catch(() => undefined);
    if (!code) return;
    const divergence = code.locateDivergence(error.#evidence);
    const message = `${code.describeDivergence(divergence, ['the recording', 'this run'])}\n${FIX}`;
    Object.assign(error, { divergence, message, stack: error.stack?.replace(error.message, () => message) });
  }
}
