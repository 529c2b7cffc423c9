import { chordOf } from 'stagecue';
import type { Engine } from 'stagecue/browser';

const STORAGE_KEY = 'tabletop bindings';
const TITLES = new Map([
  ['walk.up', 'Step up'],
  ['walk.left', 'Step left'],
  ['walk.down', 'Step down'],
  ['walk.right', 'Step right'],
  ['next', 'Next token'],
  ['hide', 'Hide'],
  ['undo', 'Undo'],
  ['zoom.positive', 'Zoom in'],
  ['zoom.negative', 'Zoom out'],
]);

interface Panel {
  readonly list: HTMLElement;
  readonly message: HTMLElement;
  readonly reset: HTMLElement;
}

/** Resolves with the next chord typed at a button, or with nothing on Escape or when the focus moves on. */
function askForChord(button: HTMLElement): Promise<string | undefined> {
  const asking = new AbortController();
  const { signal } = asking;
  button.textContent = 'Press a key';
  button.focus();
  return new Promise<string | undefined>((resolve) => {
    const onKey = (event: KeyboardEvent): void => {
      // The game listens on the window, so it never hears this key.
      event.stopPropagation();
      if (event.key === 'Tab' || ['Control', 'Alt', 'Shift', 'Meta'].includes(event.key)) return;
      event.preventDefault();
      resolve(event.key === 'Escape' ? undefined : chordOf(event));
    };
    button.addEventListener('keydown', onKey, { signal });
    button.addEventListener('blur', () => resolve(undefined), { signal });
  }).finally(() => asking.abort());
}

/** Shows each action's first binding as a button that changes it, and keeps the changes in the browser. */
export async function showBindings(engine: Engine, { list, message, reset }: Panel): Promise<void> {
  const buttons = new Map<string, HTMLButtonElement>();
  const change = async (apply: () => Promise<unknown>): Promise<void> => {
    message.textContent = '';
    try {
      await apply();
      localStorage.setItem(STORAGE_KEY, await engine.saveBindings());
    } catch (error) {
      message.textContent = (error as Error).message;
    }
    for (const { name, labels, conflicts } of await engine.bindings()) {
      const button = buttons.get(name);
      if (!button) continue;
      button.textContent = labels[0] ?? 'None';
      button.classList.toggle('conflict', conflicts.length > 0);
      if (conflicts.length === 0) continue;
      message.textContent ||= `${TITLES.get(name)} shares a key with ${TITLES.get(conflicts[0])}.`;
    }
  };
  const rebind = async (name: string, button: HTMLElement): Promise<void> => {
    const chord = await askForChord(button);
    if (chord === undefined) return;
    const others = (await engine.bindings()).find((action) => action.name === name)?.bindings.slice(1) ?? [];
    await engine.rebind(name, [chord, ...others]);
  };
  for (const [name, title] of TITLES) {
    const row = Object.assign(document.createElement('li'), { textContent: title });
    const button = Object.assign(document.createElement('button'), { name, title: `Change the key for ${title}` });
    button.addEventListener('click', () => void change(() => rebind(name, button)));
    buttons.set(name, button);
    row.append(button);
    list.append(row);
  }
  reset.addEventListener('click', () => void change(() => engine.loadBindings(null)));
  await change(() => engine.loadBindings(localStorage.getItem(STORAGE_KEY)));
}
