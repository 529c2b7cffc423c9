import { MENU_FOCUS, NO_MENU_FOCUS } from '../../../src/features/touch/menu-focus.ts';
import {
  bool,
  component,
  data,
  event,
  i32,
  playerEvent,
  store,
  u8,
  type Loading,
  type Readable,
} from '../../../src/index.ts';
import type { Box } from './box.ts';

export type Direction = 'up' | 'down' | 'left' | 'right';

export type WidgetKind =
  | 'label'
  | 'icon'
  | 'button'
  | 'toggle'
  | 'slider'
  | 'select'
  | 'bar'
  | 'list'
  | 'dialogue'
  | 'textField'
  | 'keyBinding';

/** What is kept of a widget from one tick to the next, and what a test is told of it. */
export interface Listed extends Box {
  readonly id: string;
  readonly kind: WidgetKind;
  readonly label: string;
  readonly value: string | number | boolean | null;
  readonly disabled: boolean;
  /** False while it is scrolled out of its list. */
  readonly visible: boolean;
  /** Whether more letters of a dialogue's page are to come. */
  readonly revealing: boolean;
  readonly focusable: boolean;
  /** Whether left and right change its value, and so do not move the focus. */
  readonly adjusts: boolean;
  /** The left and right ends of a slider's track. */
  readonly track: readonly [number, number] | null;
  /** The ids of the lists that scroll it, the outermost first. */
  readonly lists: readonly string[];
}

/** A place in a dialogue's text. It counts letters from the start of an entry, since pages change with the width. */
export interface Reading {
  /** Its index in `text`. */
  readonly entry: number;
  /** Where the last page that was turned to began. */
  readonly from: number;
  /** How far the letters have been revealed. */
  readonly reached: number;
}

/** All that a menu remembers, beside its machine's state. */
export interface Memory {
  focus: string | null;
  /** The keys of its roots. With others it is another page, whose focus starts anew. */
  page: string;
  direction: Direction | null;
  repeatAt: number;
  press: { pointer: number; id: string | null; list: string | null; first: number } | null;
  /** By a list's id, its first row in view. */
  scroll: Record<string, number>;
  /** The wheel's pixels that have not yet made a row. */
  wheel: number;
  /** By a dialogue's id. */
  reading: Record<string, Reading>;
  /** Online, `player` is the one who edits. */
  edit: { id: string; before: string; lower: boolean; player?: number } | null;
  /** Of the last `FieldEdited` that it has taken. */
  serial: number;
}

export const NO_MEMORY: Memory = {
  ...{ focus: null, page: '', direction: null, repeatAt: 0, press: null },
  ...{ scroll: {}, wheel: 0, reading: {}, edit: null, serial: 0 },
};

/** One for each menu that shows: what the other menus, and tests, need to know of it. */
export const Menu = component('ui:Menu', {
  name: data(''),
  /** The lowest that it draws in. Of the menus that want the focus, the highest has it. */
  layer: i32(),
  wantsFocus: bool(),
  modal: bool(),
  showCovered: bool(),
  /** The id of the widget that is highlighted. */
  highlighted: data<string | null>(null),
  widgets: data<readonly Listed[]>([]),
});

/** On the entity of a `Menu` that only one player of a match has. */
export const MenuOwner = component('ui:Owner', { player: u8() });

/** An entity that a menu has spawned to draw a part of a widget, or to stop pointers. */
export const MenuPart = component('ui:Part', { menu: data(''), key: data(''), look: data('') });

/**
 * `focused` names the menu that the keys and the gamepad work, if one does. Online it leaves out the menus of single
 * players, and `focusedBy` names, by player, the one that each works. The engine writes it.
 */
export const Menus = store<{ focused: string | null; focusedBy?: Record<number, string> }>('ui:Menus', {
  focused: null,
});

/** Hides the touch controls. Unlike `Menus` it is set in the very tick that a menu opens, so they do not flash between two. */
export const MenuFocus = store(MENU_FOCUS, NO_MENU_FOCUS);

/** Whether the scene is fading out, in which time no menu takes input. */
export const isLeaving = ({ transition }: Readable<typeof Loading>): boolean =>
  transition === 'out' || transition === 'covered';

/** What the page needs to put an input element over a text field. */
export interface PageField extends Box {
  readonly id: string;
  readonly label: string;
  readonly text: string;
  readonly placeholder: string;
  readonly maxLength: number;
  readonly focused: boolean;
  readonly typing: boolean;
  readonly serial: number;
  /** Online, the players who can type into it, those for whom it is `focused`, and the one who is `typing`. */
  readonly players?: {
    readonly all: readonly number[];
    readonly focused: readonly number[];
    readonly typing: number | null;
  };
}

/** The text fields that can be typed into. */
export const PageFields = store('ui:Fields', { menus: [] as { name: string; fields: PageField[] }[] });

/** The text of an `append` goes after what the field held as it was opened. */
const EDIT_TYPES = ['focus', 'change', 'submit', 'cancel', 'blur', 'spell', 'up', 'down', 'append'] as const;
const ANY_TEXT = { type: 'string', maxLength: Number.MAX_SAFE_INTEGER } as const;

export interface FieldEdit {
  readonly menu: string;
  readonly id: string;
  readonly type: (typeof EDIT_TYPES)[number];
  readonly text: string;
  /** Rises with each, so that the page can tell an echo of its own text from a change by the game. */
  readonly serial: number;
  readonly player: number;
}

/** From the page's input element to its menu. */
export const FieldEdited = playerEvent('ui:FieldEdited', {
  menu: ANY_TEXT,
  id: ANY_TEXT,
  type: { oneOf: EDIT_TYPES },
  text: ANY_TEXT,
  serial: 'integer',
});

/** Asks the page to give an input element the keyboard. A seek or a replay does not, as no event is heard then. */
export const FieldOpened = event<{ menu: string; id: string; player?: number }>('ui:FieldOpened');
