import { importChunk } from '../../src/chunks/import-chunk.ts';
import { callDirectly, callLater, type Call } from '../transports/calls.ts';
import { assemble, type AssemblyOptions, type ConductorParts } from './assemble.ts';
import type { Debugger } from './debugger/index.ts';
import type { Assemble } from './debugger/parts.ts';
import { Inspection } from './inspection/index.ts';
import { loadOptionalParts } from './optional-parts.ts';

/** All that the inspector and the test kit can ask. The debugger is loaded at its first question. */
export class InspectionCalls extends Inspection {
  readonly debug: Call<Debugger>;
  #debugger: Debugger | undefined;

  constructor(parts: ConductorParts, { game, settings, host }: AssemblyOptions) {
    super(parts);
    const assembleAgain: Assemble = async (options) =>
      assemble({ ...options, game, optional: await loadOptionalParts(game, options.settings) });
    this.debug = callLater(async () => {
      const { Debugger } = await importChunk(() => import('./debugger/index.ts'), import.meta.url);
      return callDirectly((this.#debugger ??= new Debugger({ parts, settings, host, assemble: assembleAgain })));
    });
  }

  override close(): void {
    super.close();
    this.#debugger?.close();
    this.#debugger = undefined;
  }
}
