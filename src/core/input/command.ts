import { checkOptions } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { InputFrame } from './frame.ts';

/** The actions whose press or release, by any player, runs an updater. */
export interface Trigger {
  readonly pressed?: string;
  readonly released?: string;
}

export function checkTrigger(owner: string, trigger: Trigger): Trigger {
  checkOptions(`\`on\` of ${owner}`, trigger, ['pressed', 'released']);
  if (trigger.pressed !== undefined || trigger.released !== undefined) return trigger;
  throw new GameError(`\`on\` of ${owner} names no action, so it would never run.\nWrite on: { pressed: 'jump' }.`);
}

export function isTriggered({ pressed, released }: Trigger, frame: InputFrame): boolean {
  const has = (list: readonly string[], action: string | undefined): boolean =>
    list.some((name) => name.split('@')[0] === action);
  return has(frame.pressed, pressed) || has(frame.repeated, pressed) || has(frame.released, released);
}
