import type { Bindings } from '../../../src/input/bindings.ts';
import type { RawInput } from '../../protocol/input.ts';

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  const editable =
    target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea, select'));
  return editable || event.isComposing;
}

/** Forwards the page's bound keys until `signal` aborts. */
export function forwardKeys(bindings: Bindings, send: (event: RawInput) => void, signal: AbortSignal): void {
  const bound = new Set(Object.values(bindings).flat());
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!bound.has(event.code) || isTyping(event)) return;
    if (!event.ctrlKey && !event.metaKey) event.preventDefault();
    if (!event.repeat) send({ type: 'keydown', code: event.code });
  };
  const onKeyUp = ({ code }: KeyboardEvent): void => {
    if (bound.has(code)) send({ type: 'keyup', code });
  };
  addEventListener('keydown', onKeyDown, { signal });
  addEventListener('keyup', onKeyUp, { signal });
  addEventListener('blur', () => send({ type: 'blur' }), { signal });
}
