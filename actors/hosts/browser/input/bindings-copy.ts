import { resolveBindings, search, type Bound, type Stroke } from '../../../../src/core/input/bindings.ts';
import type { InputLink } from './index.ts';

const REFRESH_MS = 100;

/**
 * The page's copy of the bindings and contexts, since an event's default must be prevented before any worker can be
 * asked. It may be a little behind, so every fresh press of a key is forwarded, whatever it says.
 */
export class BindingsCopy {
  #bindings: readonly Bound[];
  #contexts: readonly string[] = [];

  constructor({ game, call, calls, signal }: InputLink, refreshed: () => void) {
    this.#bindings = resolveBindings(game.input, []);
    // A tick can change the contexts. All else changes by a call.
    const hasContexts = [...game.input.slots.values()].some(({ context }) => context !== undefined);
    let known = '[]';
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refreshSoon = (): void => {
      if (!signal.aborted) timer ??= setTimeout(refresh, REFRESH_MS);
    };
    const refresh = async (): Promise<void> => {
      timer = undefined;
      const needs = await call('inputNeeds').catch(() => undefined);
      if (signal.aborted) return;
      if (calls.running && hasContexts) refreshSoon();
      if (!needs) return;
      this.#contexts = needs.contexts;
      const overrides = JSON.stringify(needs.overrides);
      if (overrides !== known) this.#bindings = resolveBindings(game.input, needs.overrides);
      known = overrides;
      refreshed();
    };
    if (game.input.slots.size === 0) return;
    void refresh();
    calls.listeners.push((method) => method === 'inputNeeds' || refreshSoon());
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  search(stroke: Stroke): Bound[] {
    return search(this.#bindings, this.#contexts, stroke);
  }

  binds(...controls: readonly string[]): boolean {
    return this.#bindings.some(({ control }) => controls.includes(control));
  }
}
