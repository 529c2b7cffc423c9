import type { Views } from '../../../src/core/updaters/views.ts';
import { thawed } from '../../../src/core/values/plain.ts';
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
  type Entity,
  type Field,
  type Readable,
  type UpdaterContext,
} from '../../../src/index.ts';
import type { Surroundings } from '../layout/layout.ts';
import { textMeasurer } from '../layout/text-sizes.ts';
import { FieldEdited, Menu, MenuPart, NO_MEMORY, PageFields, type Memory, type PageField } from '../state.ts';
import type { Theme } from '../theme.ts';
import { drawingsOf, reconcile } from './draw-menu.ts';
import { MenuOrder } from './menu-order.ts';
import { OpenMenu, type MenuSource, type MenuState } from './open-menu.ts';
import { heldDirection, readButtons, type MenuActions } from './read-buttons.ts';
import { pageFieldsOf, readFieldEdit } from './read-field-edits.ts';
import { hoveredBy, readPointers } from './read-pointers.ts';

const OPENING: MenuState = { focus: 'opening', editing: 'nothing', pointer: 'up' };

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
  covered: UnderOverlay,
  area: ViewArea,
  loading: Loading,
  bindings: Bindings,
  fonts: bitmapFonts(),
  edits: FieldEdited,
  page: write(PageFields),
};

export type MenuData = Views<typeof MENU_ACCESSES> & { readonly held: Readable<Holder> };

export interface MenuSettings {
  readonly name: string;
  readonly holder: Holder;
  readonly theme: Theme;
  readonly actions: MenuActions;
  readonly player: number;
  readonly focus: boolean;
  readonly dim: boolean;
  readonly showCovered: boolean | undefined;
}

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

export function surroundingsOf(theme: Theme, { area, fonts, bindings }: MenuData): Omit<Surroundings, 'memory'> {
  const { left, top, right, bottom } = area.safe;
  return {
    theme,
    actions: bindings.actions,
    safeArea: { x: left, y: top, width: area.width - left - right, height: area.height - top - bottom },
    controlHeight: Math.max(theme.controlHeight, area.touch ? Math.ceil(theme.touchSize / area.scale) : 0),
    measureText: textMeasurer(theme, Object.hasOwn(fonts, theme.font) ? fonts[theme.font] : undefined),
  };
}

function showFields({ page }: MenuData, name: string, fields: PageField[]): void {
  const at = page.menus.findIndex((each) => each.name === name);
  if (!differs(page.menus[at]?.fields ?? [], fields)) return;
  if (at >= 0) page.menus.splice(at, 1);
  if (fields.length > 0) page.menus.push({ name, fields });
}

/** Forgets the lists and dialogues that no longer show. */
function forgetGone({ memory, layout, editing }: OpenMenu): void {
  if (editing === 'spelling') return;
  for (const kept of [memory.scroll, memory.reading]) for (const id in kept) if (!layout.find(id)) delete kept[id];
}

/** One tick of one menu. */
export function runMenu(settings: MenuSettings, source: MenuSource, world: MenuData, context: UpdaterContext): void {
  const { name, holder, actions, dim } = settings;
  const { rows, held, parts } = world;
  const order = new MenuOrder(world.menus, rows, context);
  const found = order.find(name);
  let entities = [...world.drawn].filter((entity) => parts.menu[entity] === name);
  const isCovered = found !== undefined && !order.uncovered.includes(found);
  // A menu that takes the focus and still runs under an overlay is the overlay's too, so it opens again there.
  const root = isCovered && (rows.wantsFocus[found] || !rows.showCovered[found]) ? undefined : found;
  const close = (): void => {
    context.despawnMany(found === undefined ? entities : [found, ...entities]);
    entities = [];
  };
  if (root === undefined) close();

  const [state, memory, listing] =
    root === undefined ? [OPENING, NO_MEMORY, []] : [held.value[root], held.memory[root], rows.widgets[root]];
  const menu = new OpenMenu(source, context, state, thawed(memory) as Memory, listing);
  const owns = (entity: Entity | null): boolean => entity !== null && entities.includes(entity);
  const isLive = root !== undefined && !isCovered && !order.isDimmed(root);
  const wantsFocus = (): boolean =>
    menu.editing !== 'nothing' ||
    (settings.focus && (source.back !== undefined || menu.layout.placed.some(({ focusable }) => focusable)));
  const hasFocus = root === undefined ? wantsFocus() : order.focused() === root;
  let layer = root === undefined ? order.topLayer() : order.layerOf(root);

  if (root !== undefined && menu.layout.placed.length > 0) {
    const input = context.input.player(settings.player);
    const hadFocus = typeof state.focus === 'object';
    if (hasFocus !== hadFocus || state.focus === 'opening') {
      // A direction that is held from before neither moves nor repeats.
      Object.assign(menu.memory, { direction: null, repeatAt: 0 });
      if (hasFocus && !input.pressed(actions.move)) menu.memory.direction = heldDirection(input, actions, null);
      menu.send(hasFocus ? 'gain' : 'lose');
    }
    if (menu.layout.placed.filter(({ control }) => control?.advance?.(menu)).length > 0) menu.refresh();
    for (const edit of world.edits) if (edit.menu === name) readFieldEdit(menu, edit);
    if (state.editing === 'capturing' && world.bindings.capturing === null) menu.finishEditing();
    const isLeaving = world.loading.transition === 'out' || world.loading.transition === 'covered';
    if (isLive && !isLeaving && state.editing !== 'capturing') {
      // A menu of the stage before may have given up the focus at this tick's press.
      if (hasFocus && state.focus !== 'unfocused') readButtons(menu, input, actions, context);
      if (readPointers(menu, context.input, owns) && !hasFocus && wantsFocus()) layer = order.topLayer();
    }
  }

  const takesText = root === undefined || isLive;
  showFields(world, name, takesText ? pageFieldsOf(menu, hasFocus) : []);
  if (menu.layout.placed.length === 0) return root === undefined ? undefined : close();
  forgetGone(menu);
  const pointed = menu.memory.press?.id ?? hoveredBy(menu, context.input, owns)?.id;
  const highlighted = hasFocus ? menu.memory.focus : (pointed ?? null);
  const dimmed = dim ? { x: 0, y: 0, width: world.area.width, height: world.area.height } : undefined;
  const more = root !== undefined && isCovered ? [UnderOverlay({ depth: world.covered.depth[root] })] : [];
  reconcile({ name, entities, parts, more }, drawingsOf(menu, { layer, highlighted, dimmed }), context);

  const row = {
    name,
    layer,
    wantsFocus: wantsFocus(),
    modal: dim,
    showCovered: settings.showCovered ?? !wantsFocus(),
    highlighted,
    widgets: menu.listing,
  };
  const kept = { value: menu.state, memory: menu.memory };
  if (root === undefined) return void context.spawn(Menu(row), holder(kept));
  const before = [rows.layer[root], rows.wantsFocus[root] === 1, rows.highlighted[root], listing];
  if (differs(before, [layer, row.wantsFocus, highlighted, row.widgets])) context.add(root, Menu(row));
  if (differs({ value: state, memory }, kept)) context.add(root, holder(kept));
}
