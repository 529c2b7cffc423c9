import { ForPlayer, UnderOverlay, type Entity, type Row, type UpdaterContext } from '../../../src/index.ts';
import { Menu, MenuOwner, NO_MEMORY, isLeaving, type PageField } from '../model/state.ts';
import { drawingsOf, reconcile } from './draw-menu.ts';
import { OPENING, type MenuData, type MenuSettings } from './menu-data.ts';
import { buttonsOf, pointersOf, type MenuButtons, type MenuPointers, type MenuUsers } from './menu-input.ts';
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
    this.#order = new MenuOrder(world.menus, world, context);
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
    const users = this.#usersOf(root);
    const [buttons, pointers] = [this.#buttonsOf(users), this.#pointersOf(users)];
    const roots = this.#source.build(focusedName(held.memory[root]));
    const basis = basisOf(
      this.#settings,
      { root, entities: this.#entities, users, buttons, pointers, roots },
      this.#world,
    );
    if (still.matches(basis)) return;
    const start = { state: held.value[root], memory: held.memory[root], listing: rows.widgets[root], roots };
    const menu = new OpenMenu(this.#source, this.#context, start);
    still.remember(this.#continue(root, menu, users) ? undefined : basis);
  }

  /** Online, the players who see it. */
  get #audience(): readonly number[] | undefined {
    const { owner } = this.#source;
    return owner === undefined ? this.#world.seats : [owner];
  }

  #usersOf(root: Entity): MenuUsers {
    const order = this.#order;
    const isLiveFor = (player?: number): boolean => !order.isCovered(root) && !order.isDimmed(root, player);
    const all = this.#audience?.filter(isLiveFor);
    if (!all) return { hasFocus: order.focused() === root, isLive: isLiveFor() };
    const focused = all.filter((player) => order.focused(player) === root);
    return { hasFocus: focused.length > 0, isLive: all.length > 0, players: { all, focused } };
  }

  #buttonsOf({ players }: MenuUsers): MenuButtons {
    const { player = 0, actions } = this.#settings;
    return buttonsOf(this.#context.input, players?.focused ?? [player], actions, players !== undefined);
  }

  #pointersOf({ players }: MenuUsers): MenuPointers {
    const { input } = this.#context;
    return players ? pointersOf(input, players.all, this.#entities) : input;
  }

  #open(): void {
    const menu = new OpenMenu(this.#source, this.#context, { state: OPENING, memory: NO_MEMORY, listing: [] });
    if (menu.layout.placed.length === 0) return;
    const hasFocus = this.#wantsFocus(menu);
    const [all, { owner }, { focus }] = [this.#audience, this.#source, this.#world];
    const users = { hasFocus, isLive: true, players: all && { all, focused: hasFocus ? all : [] } };
    if (hasFocus && owner === undefined) focus.taken = true;
    if (hasFocus && all) focus.players = [...new Set([...(focus.players ?? []), ...all])];
    const row = this.#rowOf(menu, this.#order.topLayer(), users);
    this.#showFields(pageFieldsOf(menu, users));
    this.#draw(menu, row);
    const held = this.#settings.holder({ value: menu.state, memory: menu.memory });
    this.#context.spawn(Menu(row), held, ...(owner === undefined ? [] : [MenuOwner({ player: owner })]));
  }

  #close(root: Entity | undefined): void {
    for (const entity of root === undefined ? this.#entities : [root, ...this.#entities]) this.#context.despawn(entity);
    this.#entities = [];
    this.#showFields([]);
  }

  /** Tells whether it has changed anything. */
  #continue(root: Entity, menu: OpenMenu, users: MenuUsers): boolean {
    const { rows, held, covered } = this.#world;
    const order = this.#order;
    const { hasFocus, isLive } = users;
    const wasPressed = menu.layout.placed.length > 0 && this.#takeInput(menu, users);
    if (menu.layout.placed.length === 0) {
      this.#close(root);
      return true;
    }
    menu.forgetGone();
    const comesToTop = wasPressed && !hasFocus && this.#wantsFocus(menu);
    const row = this.#rowOf(menu, comesToTop ? order.topLayer() : order.layerOf(root), users);
    const kept = { value: menu.state, memory: menu.memory };
    const before = [rows.layer[root], rows.wantsFocus[root] === 1, rows.highlighted[root], rows.widgets[root]];
    const rowChanged = differs(before, [row.layer, row.wantsFocus, row.highlighted, row.widgets]);
    const keptChanged = differs({ value: held.value[root], memory: held.memory[root] }, kept);
    if (rowChanged) this.#context.add(root, Menu(row));
    if (keptChanged) this.#context.add(root, this.#settings.holder(kept));
    const fieldsChanged = this.#showFields(isLive ? pageFieldsOf(menu, users) : []);
    const drawingChanged = this.#draw(menu, row, order.isCovered(root) ? covered.depth[root] : undefined);
    return rowChanged || keptChanged || fieldsChanged || drawingChanged;
  }

  /** Tells whether a pointer was pressed on it. */
  #takeInput(menu: OpenMenu, users: MenuUsers): boolean {
    const { name, actions } = this.#settings;
    const { hasFocus, isLive, players } = users;
    const { edits, bindings, loading } = this.#world;
    const input = this.#buttonsOf(users);
    const { focus, editing } = menu.state;
    if (focus === 'opening' || hasFocus === (focus === 'unfocused')) {
      // A direction that is held from before neither moves nor repeats.
      const direction = hasFocus && !input.pressed(actions.move) ? heldDirection(input, actions, null) : null;
      Object.assign(menu.memory, { direction, repeatAt: 0 });
      menu.send(hasFocus ? 'gain' : 'lose');
    }
    if (menu.layout.placed.filter(({ control }) => control?.advance?.(menu)).length > 0) menu.refresh();
    for (const edit of edits)
      if (edit.menu === name && (players?.all.includes(edit.player) ?? true)) readFieldEdit(menu, edit);
    const isAwaited = bindings.waitingFor?.includes(menu.memory.edit?.player ?? -1) ?? bindings.capturing !== null;
    if (editing === 'capturing' && !isAwaited) menu.finishEditing();
    if (!isLive || isLeaving(loading) || editing === 'capturing') return false;
    // A menu of the stage before may have given up the focus at this tick's press.
    if (hasFocus && focus !== 'unfocused') readButtons(menu, input, actions, this.#context);
    return readPointers(menu, this.#pointersOf(users), this.#owns);
  }

  readonly #owns = (entity: Entity | null): boolean => entity !== null && this.#entities.includes(entity);

  #wantsFocus({ editing, layout }: OpenMenu): boolean {
    if (editing !== 'nothing') return true;
    return (
      this.#settings.focus && (this.#source.back !== undefined || layout.placed.some(({ focusable }) => focusable))
    );
  }

  #rowOf(menu: OpenMenu, layer: number, users: MenuUsers): MenuRow {
    const { name, dim: modal, showCovered } = this.#settings;
    const { focus, press } = menu.memory;
    const highlighted = users.hasFocus
      ? focus
      : (press?.id ?? hoveredBy(menu, this.#pointersOf(users), this.#owns)?.id ?? null);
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
    const { owner: player } = this.#source;
    const more = [
      ...(depth === undefined ? [] : [UnderOverlay({ depth })]),
      ...(player === undefined ? [] : [ForPlayer({ player })]),
    ];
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
