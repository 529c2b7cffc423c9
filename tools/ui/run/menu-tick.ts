import { UnderOverlay, type Entity, type Row, type UpdaterContext } from '../../../src/index.ts';
import { Menu, NO_MEMORY, isLeaving, type PageField } from '../model/state.ts';
import { drawingsOf, reconcile } from './draw-menu.ts';
import { OPENING, type MenuData, type MenuSettings } from './menu-data.ts';
import { MenuOrder } from './menu-order.ts';
import { OpenMenu, focusedName, type MenuSource } from './open-menu.ts';
import { heldDirection, readButtons } from './read-buttons.ts';
import { pageFieldsOf, readFieldEdit } from './read-field-edits.ts';
import { hoveredBy, readPointers } from './read-pointers.ts';
import { basisOf, type StillMenu } from './still-menu.ts';

type MenuRow = Omit<Row<typeof Menu.fields>, 'entity'>;

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** One tick of one menu. */
export class MenuTick {
  readonly #settings: MenuSettings;
  readonly #source: MenuSource;
  readonly #world: MenuData;
  readonly #context: UpdaterContext;
  readonly #order: MenuOrder;
  /** Those that draw it. */
  #entities: Entity[];

  constructor(settings: MenuSettings, source: MenuSource, world: MenuData, context: UpdaterContext) {
    this.#settings = settings;
    this.#source = source;
    this.#world = world;
    this.#context = context;
    this.#order = new MenuOrder(world.menus, world.rows, context);
    this.#entities = [...world.drawn].filter((entity) => world.parts.menu[entity] === settings.name);
  }

  run(still: StillMenu): void {
    const { rows, held } = this.#world;
    const root = this.#order.find(this.#settings.name);
    // A menu that takes the focus and still runs under an overlay is the overlay's too, so it opens again there.
    if (root === undefined || (this.#order.isCovered(root) && (rows.wantsFocus[root] || !rows.showCovered[root]))) {
      this.#close(root);
      return this.#open();
    }
    const hasFocus = this.#order.focused() === root;
    const roots = this.#source.build(focusedName(held.memory[root]));
    const basis = basisOf(
      this.#settings,
      { root, entities: this.#entities, hasFocus, roots },
      this.#world,
      this.#context,
    );
    if (still.matches(basis)) return;
    const start = { state: held.value[root], memory: held.memory[root], listing: rows.widgets[root], roots };
    const menu = new OpenMenu(this.#source, this.#context, start);
    still.remember(this.#continue(root, menu, hasFocus) ? undefined : basis);
  }

  #open(): void {
    const menu = new OpenMenu(this.#source, this.#context, { state: OPENING, memory: NO_MEMORY, listing: [] });
    if (menu.layout.placed.length === 0) return;
    const hasFocus = this.#wantsFocus(menu);
    if (hasFocus) this.#world.focus.taken = true;
    const row = this.#rowOf(menu, this.#order.topLayer(), hasFocus);
    this.#showFields(pageFieldsOf(menu, hasFocus));
    this.#draw(menu, row);
    this.#context.spawn(Menu(row), this.#settings.holder({ value: menu.state, memory: menu.memory }));
  }

  #close(root: Entity | undefined): void {
    for (const entity of root === undefined ? this.#entities : [root, ...this.#entities]) this.#context.despawn(entity);
    this.#entities = [];
    this.#showFields([]);
  }

  /** Tells whether it has changed anything. */
  #continue(root: Entity, menu: OpenMenu, hasFocus: boolean): boolean {
    const { rows, held, covered } = this.#world;
    const order = this.#order;
    const isLive = !order.isCovered(root) && !order.isDimmed(root);
    const wasPressed = menu.layout.placed.length > 0 && this.#takeInput(menu, hasFocus, isLive);
    if (menu.layout.placed.length === 0) {
      this.#close(root);
      return true;
    }
    menu.forgetGone();
    const comesToTop = wasPressed && !hasFocus && this.#wantsFocus(menu);
    const row = this.#rowOf(menu, comesToTop ? order.topLayer() : order.layerOf(root), hasFocus);
    const kept = { value: menu.state, memory: menu.memory };
    const before = [rows.layer[root], rows.wantsFocus[root] === 1, rows.highlighted[root], rows.widgets[root]];
    const rowChanged = differs(before, [row.layer, row.wantsFocus, row.highlighted, row.widgets]);
    const keptChanged = differs({ value: held.value[root], memory: held.memory[root] }, kept);
    if (rowChanged) this.#context.add(root, Menu(row));
    if (keptChanged) this.#context.add(root, this.#settings.holder(kept));
    const fieldsChanged = this.#showFields(isLive ? pageFieldsOf(menu, hasFocus) : []);
    const drawingChanged = this.#draw(menu, row, order.isCovered(root) ? covered.depth[root] : undefined);
    return rowChanged || keptChanged || fieldsChanged || drawingChanged;
  }

  /** Tells whether a pointer was pressed on it. */
  #takeInput(menu: OpenMenu, hasFocus: boolean, isLive: boolean): boolean {
    const { name, actions, player } = this.#settings;
    const { edits, bindings, loading } = this.#world;
    const input = this.#context.input.player(player);
    const { focus, editing } = menu.state;
    if (focus === 'opening' || hasFocus === (focus === 'unfocused')) {
      // A direction that is held from before neither moves nor repeats.
      const direction = hasFocus && !input.pressed(actions.move) ? heldDirection(input, actions, null) : null;
      Object.assign(menu.memory, { direction, repeatAt: 0 });
      menu.send(hasFocus ? 'gain' : 'lose');
    }
    if (menu.layout.placed.filter(({ control }) => control?.advance?.(menu)).length > 0) menu.refresh();
    for (const edit of edits) if (edit.menu === name) readFieldEdit(menu, edit);
    if (editing === 'capturing' && bindings.capturing === null) menu.finishEditing();
    if (!isLive || isLeaving(loading) || editing === 'capturing') return false;
    // A menu of the stage before may have given up the focus at this tick's press.
    if (hasFocus && focus !== 'unfocused') readButtons(menu, input, actions, this.#context);
    return readPointers(menu, this.#context.input, this.#owns);
  }

  readonly #owns = (entity: Entity | null): boolean => entity !== null && this.#entities.includes(entity);

  #wantsFocus({ editing, layout }: OpenMenu): boolean {
    if (editing !== 'nothing') return true;
    return (
      this.#settings.focus && (this.#source.back !== undefined || layout.placed.some(({ focusable }) => focusable))
    );
  }

  #rowOf(menu: OpenMenu, layer: number, hasFocus: boolean): MenuRow {
    const { name, dim: modal, showCovered } = this.#settings;
    const { focus, press } = menu.memory;
    const highlighted = hasFocus ? focus : (press?.id ?? hoveredBy(menu, this.#context.input, this.#owns)?.id ?? null);
    const wantsFocus = this.#wantsFocus(menu);
    return {
      name,
      layer,
      wantsFocus,
      modal,
      showCovered: showCovered ?? !wantsFocus,
      highlighted,
      widgets: menu.listing,
    };
  }

  #draw(menu: OpenMenu, { name, layer, highlighted, modal }: MenuRow, depth?: number): boolean {
    const { area, parts } = this.#world;
    const dimmed = modal ? { x: 0, y: 0, width: area.width, height: area.height } : undefined;
    const more = depth === undefined ? [] : [UnderOverlay({ depth })];
    const drawings = drawingsOf(menu, { layer, highlighted, dimmed });
    return reconcile({ name, entities: this.#entities, parts, more }, drawings, this.#context);
  }

  #showFields(fields: PageField[]): boolean {
    const { name } = this.#settings;
    const { menus } = this.#world.page;
    const at = menus.findIndex((each) => each.name === name);
    if (!differs(menus[at]?.fields ?? [], fields)) return false;
    if (at >= 0) menus.splice(at, 1);
    if (fields.length > 0) menus.push({ name, fields });
    return true;
  }
}
