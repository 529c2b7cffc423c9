import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Vec2 } from '../../../src/index.ts';
import type { Box } from '../model/box.ts';
import type { Listed, Memory, WidgetKind } from '../model/state.ts';
import type { SoundName } from '../model/theme.ts';
import type { Painter } from './painter.ts';
import type { Widget } from './widget.ts';

export type Editing = 'nothing' | 'typing' | 'spelling' | 'capturing';

/** What a control can do to its menu. */
export interface MenuLink {
  readonly memory: Memory;
  readonly dt: number;
  /** Whether a key or a pointer is at work, and not a gamepad. */
  readonly canType: boolean;
  /** Online, who is at work. */
  readonly seat: number | undefined;
  startEditing(how: 'type' | 'spell' | 'capture', item: Placed): void;
  finishEditing(): void;
  sound(name: SoundName): void;
  emit(event: Emission): void;
}

export interface Field {
  /** Where the text lies. */
  readonly box: Box;
  readonly text: string;
  readonly placeholder: string;
  readonly maxLength: number;
  change(text: string): void;
  submit(): void;
  cancel(before: string): void;
  letterGrid(link: MenuLink): Widget;
}

export interface Control {
  /** By confirming, or by a click at that point. */
  press?(link: MenuLink, item: Placed, point?: Vec2): void;
  /** By left and right. */
  adjust?(by: number): void;
  /** The part of it that follows a pointer. */
  readonly handle?: {
    readonly box: Box;
    readonly upright?: boolean;
    readonly ends?: Listed['track'];
    slide(point: Vec2, link: MenuLink): void;
  };
  /** In each tick. Tells whether it has changed anything. */
  advance?(link: MenuLink): boolean;
  /** A click on the game's background presses it too. */
  readonly takesBackground?: boolean;
  readonly field?: Field;
}

export interface Scroller {
  /** The first row in view, the one after the last, and the furthest that the first can be. */
  readonly first: number;
  readonly end: number;
  readonly last: number;
  /** From one row to the next, on average. */
  readonly pitch: number;
  /** The `first` nearest to the present one at which a row shows. */
  firstFor(row: number): number;
}

export interface Look {
  readonly focused: boolean;
  readonly pressed: boolean;
  readonly editing: Editing;
}

/** What a widget tells the layout. One without a `kind` is only drawn, and is not listed. */
export interface Item {
  readonly kind?: WidgetKind;
  readonly id?: string;
  readonly label?: string;
  readonly value?: Listed['value'];
  readonly revealing?: boolean;
  readonly box: Box;
  readonly options?: { readonly key?: string; readonly disabled?: boolean; readonly autofocus?: boolean };
  readonly control?: Control;
  /** It stops pointers, in a menu that has any control. */
  readonly solid?: boolean;
  paint?(painter: Painter, look: Look): void;
}

export interface Placed extends Item {
  readonly id: string;
  readonly visible: boolean;
  /** Counts the panels that it lies on. */
  readonly depth: number;
  /** Whether one of those stops pointers for it. */
  readonly enclosed: boolean;
  /** The lists that scroll it, the outermost first, each with the row that it is in. */
  readonly rows: readonly (readonly [list: string, row: number])[];
  focusable: boolean;
  autofocus: boolean;
  scroller?: Scroller;
}
