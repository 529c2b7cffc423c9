import type { StatechartUpdater } from '../../../machines/statechart/registered.ts';
import type { Direction } from './state.ts';
import type { Theme } from './theme.ts';

/** The names of the actions that work a menu. `move` is a vector, as of a stick. */
export type MenuActions = { readonly [Name in Direction | 'move' | 'confirm' | 'back']: string };

/** What the game and the page have to provide for a menu. */
export interface MenuNeeds {
  readonly name: string;
  readonly theme: Theme;
  readonly actions: MenuActions;
  /** Absent for one that is player 0's offline, and everybody's online. */
  readonly player: number | undefined;
}

/** The record rides on the updater, since a game loaded in Node brings its own copy of this module. */
export interface MenuUpdater extends StatechartUpdater {
  readonly menu: MenuNeeds;
}
