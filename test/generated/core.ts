// What every generated game has: things that are born and die, a tally, and numbered events.
import { component, event, store, type Asset, type Part, type SetupContext, type Updater } from 'stagecue';
import type { Actor } from 'stagecue/actors';
import type { Dice } from './dice.ts';

export const ACTIONS = ['KeyA', 'KeyS', 'KeyD'];

export const Thing = component('Thing');
/** Counts what has happened, so that it reaches the hash and a test can tell that it did. */
export const Tally = store('Tally', {} as Record<string, number>);

/** Numbered from 0 in each run of a scene. */
export const Numbered = event<{ run: number; n: number }>('Numbered');
export const Numbers = store('Numbers', { run: 0, next: 0 });
/** For each reader, what it expects next, and what it saw out of turn. */
export const Heard = store('Heard', { next: {} as Record<string, { run: number; n: number }>, wrong: [] as string[] });

export function count(tally: Record<string, number>, what: string, more = 1): void {
  if (more > 0) tally[what] = (tally[what] ?? 0) + more;
}

/** What one feature adds to a game. */
export interface Share {
  readonly updaters?: Updater[];
  readonly actors?: Actor[];
  readonly assets?: Asset[];
  /** More parts for a thing that is born. */
  parts?(random: () => number): Part[];
  setup?(context: SetupContext): void;
}

export type Feature = (dice: Dice) => Share;

/** When and where an updater runs. */
export function anyTurn(dice: Dice) {
  return {
    stage: dice.pick(['update', 'late'] as const),
    ...(dice.chance(0.15) && { thread: 'main' as const }),
    ...(dice.chance(0.25) && { on: { [dice.pick(['pressed', 'released'])]: dice.pick(ACTIONS) } }),
  };
}
