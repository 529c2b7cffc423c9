import type { Engine } from 'stagecue/browser';

const KEY = 'stagecue-platformer-save';

/** Gives what to tell the player, as does `loadGame`. */
export async function saveGame(engine: Engine): Promise<string> {
  const bytes = await engine.snapshot();
  localStorage.setItem(KEY, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')));
  return 'Saved';
}

export async function loadGame(engine: Engine): Promise<string> {
  const text = localStorage.getItem(KEY);
  if (text === null) return 'Nothing is saved yet';
  await engine.restore(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
  return 'Loaded';
}
