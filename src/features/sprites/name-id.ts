import { hashName } from '../../core/values/hash-name.ts';
import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

const MOST_NAMES = 1 << 14;
const names = new Map<number, string>();

/** An id as a message shows it: by its name, if this thread has met that. */
export function shownId(id: number): string {
  return names.has(id) ? `nameId(${shown(names.get(id))})` : String(id);
}

/** The number that stands for a frame's or an animation's name in a column. It is never 0. */
export function nameId(name: string): number {
  if (typeof name !== 'string')
    throw new GameError(`nameId() expects a name, but got ${shown(name)}.\nWrite it as in the atlas: nameId('run').`);
  const id = hashName(name) || 1;
  if (names.size < MOST_NAMES) names.set(id, name);
  return id;
}
