import { hashName } from '../../core/values/hash-name.ts';
import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** The number that stands for a frame's or an animation's name in a column. It is never 0. */
export function nameId(name: string): number {
  if (typeof name === 'string') return hashName(name) || 1;
  throw new GameError(`nameId() expects a name, but got ${shown(name)}.\nWrite it as in the atlas: nameId('run').`);
}
