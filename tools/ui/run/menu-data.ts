import type { Views } from '../../../src/core/updaters/views.ts';
import {
  Bindings,
  Loading,
  UnderOverlay,
  ViewArea,
  all,
  bitmapFonts,
  component,
  data,
  write,
  type Component,
  type Field,
  type Readable,
} from '../../../src/index.ts';
import type { Surroundings } from '../layout/layout.ts';
import { textMeasurer } from '../layout/text-sizes.ts';
import type { MenuNeeds } from '../model/menu-updater.ts';
import { matchSeats } from '../model/seats.ts';
import {
  FieldEdited,
  Menu,
  MenuFocus,
  MenuOwner,
  MenuPart,
  NO_MEMORY,
  PageFields,
  type Memory,
} from '../model/state.ts';
import type { Theme } from '../model/theme.ts';
import type { MenuState } from './open-menu.ts';

export const OPENING: MenuState = { focus: 'opening', editing: 'nothing', pointer: 'up' };

export type Holder = Component<{ value: Field<'data', MenuState>; memory: Field<'data', Memory> }>;

/** The component that holds one menu's machine, so that the inspector can draw each. */
export const holderFor = (name: string): Holder =>
  component(`ui:${name}.state`, { value: data(OPENING), memory: data(NO_MEMORY) });

/** What every menu declares. It changes entities only by commands, so that it holds up no updater that draws. */
export const MENU_ACCESSES = {
  menus: all(Menu),
  rows: Menu,
  drawn: all(MenuPart),
  parts: MenuPart,
  owners: MenuOwner,
  seats: matchSeats,
  covered: UnderOverlay,
  area: ViewArea,
  loading: Loading,
  bindings: Bindings,
  fonts: bitmapFonts(),
  edits: FieldEdited,
  focus: write(MenuFocus),
  page: write(PageFields),
};

export type MenuData = Views<typeof MENU_ACCESSES> & { readonly held: Readable<Holder> };

export interface MenuSettings extends MenuNeeds {
  readonly holder: Holder;
  readonly focus: boolean;
  readonly dim: boolean;
  readonly showCovered: boolean | undefined;
}

export function surroundingsOf(theme: Theme, { area, fonts, bindings, seats }: MenuData): Omit<Surroundings, 'memory'> {
  const { left, top, right, bottom } = area.safe;
  return {
    theme,
    actions: bindings.actions,
    online: seats !== undefined,
    safeArea: { x: left, y: top, width: area.width - left - right, height: area.height - top - bottom },
    controlHeight: Math.max(theme.controlHeight, area.touch ? Math.ceil(theme.touchSize / area.scale) : 0),
    measureText: textMeasurer(theme, Object.hasOwn(fonts, theme.font) ? fonts[theme.font] : undefined),
  };
}
