import { ownScriptType } from './script-type.ts';
import { isWebKit } from '../../../protocol/webkit.ts';

// On the global object, since each evaluation of the script has its own copy of this file.
const STATE = Symbol.for('stagecue.serve');

/**
 * WebKit does not count a worker's script among its modules, and evaluates it again when a lazy chunk imports it. The
 * chunks then share the engine's definitions with the second evaluation only, so that is the one that must serve.
 */
export function serveOnce(open: () => void): void {
  const scope = globalThis as { [STATE]?: 'importing' | 'serving' };
  const openUnlessServing = (): void => {
    if (scope[STATE] === 'serving') return;
    scope[STATE] = 'serving';
    open();
  };
  const engineIsInScript = import.meta.url === location.href;
  if (scope[STATE] || !engineIsInScript || !isWebKit() || ownScriptType() !== 'module') return openUnlessServing();
  scope[STATE] = 'importing';
  const { href } = location;
  // Unless this is a template, `vite dev` adds its own client to every worker.
  import(/* @vite-ignore */ /* webpackIgnore: true */ `${href}`).then(openUnlessServing, openUnlessServing);
}
