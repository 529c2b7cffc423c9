import type { Bound } from '../../../../src/core/input/bindings.ts';
import { modifiersOf, type Modifier } from '../../../../src/core/input/controls.ts';
import { isApple } from '../../controls/input-controls.ts';
import type { BindingsCopy } from './bindings-copy.ts';
import type { InputLink } from './index.ts';

/** The `keyCode` of a key that an input method has taken. Safari sets it where it does not set `isComposing`. */
const COMPOSING = 229;
const LINKS = 'a[href], [role=link]';
const BUTTONS = 'button, summary, [role=button], [role=checkbox], [role=switch], [role=tab], [role=menuitem]';

/** Only Apple's systems leave out the release of a key while Meta is down. */
export const keepsKeys = (): boolean => !isApple();

/** The element itself, even inside an open shadow root. */
function targetOf(event: Event): Element | undefined {
  const [target] = event.composedPath();
  return target instanceof Element ? target : undefined;
}

function isField(target: Element | undefined): boolean {
  return target instanceof HTMLElement && (target.isContentEditable || target.matches('input, textarea, select'));
}

/** Whether the key is the one that works the focused button or link, or moves on from it. */
function worksTarget(code: string, target: Element | undefined): boolean {
  if (code === 'Space') return target?.matches(BUTTONS) === true;
  return ['Enter', 'NumpadEnter', 'Tab'].includes(code) && target?.matches(`${BUTTONS}, ${LINKS}`) === true;
}

/** A bare key also answers under Control or ⌘, but takes the browser's shortcut only if its binding names that. */
function claims(bound: Bound, modifiers: readonly Modifier[]): boolean {
  const named = [...bound.modifiers, ...(bound.optional ?? [])];
  return modifiers.every((modifier) => (modifier !== 'Control' && modifier !== 'Meta') || named.includes(modifier));
}

export function forwardKeys({ send, signal }: InputLink, bindings: BindingsCopy): void {
  // Nothing that is typed into a field may reach a recording, not even as releases.
  const forwarded = new Set<string>();
  /** Those that the game has let go of with ⌘. It needs one repeat of each, to learn that the key is still down. */
  let unsure = new Set<string>();
  const onKeyDown = (event: KeyboardEvent): void => {
    const { code, key, repeat } = event;
    const target = targetOf(event);
    if (!code || event.isComposing || event.keyCode === COMPOSING || isField(target) || worksTarget(code, target))
      return;
    const modifiers = modifiersOf(event);
    const found = bindings.search({ control: code, key, modifiers });
    if (found.some((bound) => claims(bound, modifiers))) event.preventDefault();
    if (event.metaKey && isApple()) unsure = new Set(forwarded);
    const awaited = !event.metaKey && unsure.delete(code);
    if (repeat && !awaited && !found.some((bound) => bound.repeat)) return;
    forwarded.add(code);
    send({ type: 'keydown', code, key, repeat, modifiers, keepsKeys: keepsKeys() });
  };
  const onKeyUp = (event: KeyboardEvent): void => {
    const { code, key } = event;
    if (!forwarded.delete(code) && isField(targetOf(event))) return;
    send({ type: 'keyup', code, key, modifiers: modifiersOf(event), keepsKeys: keepsKeys() });
  };
  const onFocus = (event: FocusEvent): void => {
    if (!isField(targetOf(event))) return;
    forwarded.clear();
    send({ type: 'typing' });
  };
  // The page may keep a press from the game by stopping it, but never a release.
  addEventListener('keydown', onKeyDown, { signal });
  addEventListener('keyup', onKeyUp, { signal, capture: true });
  addEventListener('focusin', onFocus, { signal, capture: true });
}
