import { transition, type SnapshotFrom } from 'xstate';
import { menuMachine, type MenuEvent } from '../../../machines/menu.ts';
import type { Emission } from '../../../src/core/definitions/event.ts';
import { thawed } from '../../../src/core/values/plain.ts';
import { PlaySound, type UpdaterContext, type Vec2 } from '../../../src/index.ts';
import { Layout, type Surroundings } from '../layout/layout.ts';
import type { Editing, Field, MenuLink, Placed } from '../layout/placed.ts';
import type { Widget } from '../layout/widget.ts';
import { playerPart } from '../model/seats.ts';
import { FieldOpened, type Direction, type Listed, type Memory } from '../model/state.ts';
import type { SoundName } from '../model/theme.ts';
import { eraseLetter } from '../widgets/letter-grid.ts';
import { keptFocus, listingOf, nearestShown, scrollTo } from './focus.ts';
import { isUpright, neighbour } from './neighbour.ts';

export type MenuState = SnapshotFrom<typeof menuMachine>['value'];

/** The game's own part of a menu, bound to this tick's data. */
export interface MenuSource {
  readonly name: string;
  readonly around: Omit<Surroundings, 'memory'>;
  build(focused: string | null): Widget[];
  readonly back: (() => void) | undefined;
  /** Online, the only player who has the menu, if not all do. */
  readonly owner: number | undefined;
  /** The player whose input is being acted on. */
  usedBy: number;
}

/** A menu as the last tick left it. */
interface MenuStart {
  readonly state: MenuState;
  readonly memory: Memory;
  readonly listing: readonly Listed[];
  /** What `build` has given already. It runs as often in a still tick that is worked through as in one that is passed over. */
  readonly roots?: readonly Widget[];
}

/** What a pointer is doing, for the actions that follow it. */
interface PointerAt {
  readonly screen: Vec2;
  readonly screenOrigin: Vec2;
}

/** An id is a kind and a key or label, after a count if it is not the first of its name. */
export const focusedName = ({ edit, focus }: Pick<Memory, 'edit' | 'focus'>): string | null =>
  (edit?.id ?? focus)?.replace(/^(\d+:)?\w+:/, '') ?? null;

/** A menu for the length of one tick: its layout, and its machine with the actions of that. */
export class OpenMenu implements MenuLink {
  readonly memory: Memory;
  readonly dt: number;
  state: MenuState;
  layout!: Layout;
  listing: readonly Listed[];
  /** The widget that is being edited. While letters are picked it is not in the layout. */
  edited: Placed | undefined;
  canType = true;
  readonly #source: MenuSource;
  readonly #context: UpdaterContext;
  #pointer: PointerAt | undefined;
  /** What a handler asks of the scenes happens only as the tick ends, so a second press would ask it again. */
  #hasPressed = false;

  constructor(source: MenuSource, context: UpdaterContext, { state, memory, listing, roots }: MenuStart) {
    this.#source = source;
    this.#context = context;
    this.dt = context.dt;
    this.state = state;
    this.memory = thawed(memory);
    this.listing = listing;
    this.refresh(roots);
  }

  get editing(): Editing {
    return this.state.editing;
  }

  get seat(): number | undefined {
    return this.#source.around.online ? this.#source.usedBy : undefined;
  }

  /** What follows is this player's doing. */
  useBy(player: number): void {
    this.#source.usedBy = player;
  }

  get focused(): Placed | undefined {
    return this.layout.find(this.memory.focus);
  }

  /** Builds and lays it out again, after anything that may have changed it. */
  refresh(roots?: readonly Widget[]): void {
    const { memory } = this;
    const built = memory.focus;
    this.#arrange(roots);
    memory.focus = keptFocus(this.layout, this.listing, memory);
    if (this.layout.page !== memory.page && !memory.edit) memory.scroll = {};
    if (memory.focus !== built || this.layout.page !== memory.page) {
      memory.page = this.layout.page;
      if (this.focused) scrollTo(this.layout, this.focused, memory);
      this.#arrange();
    }
    this.listing = listingOf(this.layout);
  }

  send(type: MenuEvent['type'], pointer?: PointerAt): void {
    const [next, actions] = transition(menuMachine, menuMachine.resolveState({ value: this.state }), { type });
    const edited = this.memory.edit;
    this.state = next.value;
    this.#pointer = pointer;
    for (const action of actions) this.#perform(action.type);
    if (edited && this.editing === 'nothing') this.memory.edit = null;
    if (actions.length > 0 || edited !== this.memory.edit) this.refresh();
  }

  focusOn(item: Placed): void {
    if (!item.focusable || (item.id === this.memory.focus && item.visible)) return;
    this.memory.focus = item.id;
    scrollTo(this.layout, item, this.memory);
    this.refresh();
  }

  /** Takes the focus along if it would leave the view. */
  scrollList(list: string, first: number): void {
    this.memory.scroll[list] = first;
    this.refresh();
    this.#keepFocusShown();
  }

  startEditing(how: 'type' | 'spell' | 'capture', { id, control }: Placed): void {
    this.memory.edit ??= { id, before: control?.field?.text ?? '', lower: false, ...playerPart(this.seat) };
    this.send(how);
    if (how === 'type') this.emit(FieldOpened({ menu: this.#source.name, id, ...playerPart(this.seat) }));
    this.refresh();
  }

  finishEditing(): void {
    const { id } = this.memory.edit ?? {};
    this.send('finish');
    const item = this.layout.find(id);
    if (item) this.focusOn(item);
  }

  /** Forgets the lists and dialogues that no longer show. */
  forgetGone(): void {
    const { memory, layout } = this;
    if (this.editing === 'spelling') return;
    for (const kept of [memory.scroll, memory.reading]) for (const id in kept) if (!layout.find(id)) delete kept[id];
  }

  sound(name: SoundName): void {
    const sound = this.#source.around.theme.sounds[name];
    if (sound) this.emit(PlaySound({ sound: sound.id, ...playerPart(this.#source.owner) }));
  }

  emit(event: Emission): void {
    this.#context.emit(event);
  }

  #arrange(roots: readonly Widget[] = this.#source.build(focusedName(this.memory))): void {
    const { memory } = this;
    const around = { ...this.#source.around, memory };
    this.layout = Layout.of(around, roots);
    this.edited = this.layout.find(memory.edit?.id);
    if (memory.edit && !this.edited?.focusable) {
      memory.edit = null;
      this.state = transition(menuMachine, menuMachine.resolveState({ value: this.state }), {
        type: 'finish',
      })[0].value;
    }
    const field = this.#field;
    if (field && this.editing === 'spelling') this.layout = Layout.of(around, [field.letterGrid(this)]);
  }

  get #field(): Field | undefined {
    return this.edited?.control?.field;
  }

  #perform(action: string): void {
    const { memory, focused } = this;
    const pressed = this.layout.find(memory.press?.id);
    switch (action) {
      case 'moveFocus':
      case 'repeatMove':
        return this.#move(memory.direction!, action === 'moveFocus');
      case 'workFocused':
        if (focused && !focused.visible) return this.focusOn(focused);
        return this.#press(focused);
      case 'workPressed':
        return this.#press(pressed, this.#pointer!.screen);
      case 'goBack':
        if (this.#source.back) this.sound('back');
        return this.#source.back?.();
      case 'submitText':
        this.sound('confirm');
        return this.#field?.submit();
      case 'cancelText':
        this.sound('back');
        return this.#field?.cancel(memory.edit!.before);
      case 'eraseLetter':
        return this.#erase(this.#field!, memory.edit!.before);
      case 'slide':
        pressed?.control?.handle?.slide(this.#pointer!.screen, this);
        this.refresh();
        return this.#keepFocusShown();
      case 'scroll':
        return this.#drag(this.#pointer!);
    }
  }

  #press(item: Placed | undefined, point?: Vec2): void {
    if (!item?.focusable || this.#hasPressed) return;
    this.#hasPressed = true;
    item.control?.press?.(this, item, point);
  }

  #erase(field: Field, before: string): void {
    this.sound('back');
    if (field.text) return eraseLetter(field);
    this.finishEditing();
    field.cancel(before);
  }

  #drag({ screen, screenOrigin }: PointerAt): void {
    const { list, first } = this.memory.press!;
    const scroller = this.layout.find(list)?.scroller;
    if (scroller) this.scrollList(list!, first + Math.round((screenOrigin.y - screen.y) / scroller.pitch));
  }

  #keepFocusShown(): void {
    const { focused } = this;
    const shown = focused && !focused.visible ? nearestShown(this.layout, focused) : undefined;
    if (shown) this.focusOn(shown);
  }

  #move(direction: Direction, wraps: boolean): void {
    const { focused } = this;
    if (!focused) return;
    const by = direction === 'up' || direction === 'left' ? -1 : 1;
    const upright = isUpright(direction);
    if (!upright && focused.control?.adjust) {
      this.sound('move');
      return focused.control.adjust(by);
    }
    const { listing } = this;
    const start = listing.find(({ id }) => id === focused.id)!;
    const list = focused.scroller ? focused.id : start.lists.at(-1);
    const { first = 0, last = 0 } = this.layout.find(list)?.scroller ?? {};
    const staysInList = neighbour(listing, start, direction, false)?.lists.includes(list ?? '');
    // Rows that take no focus, beyond the last that does, come into view before the focus leaves.
    if (upright && !staysInList && first + by >= 0 && first + by <= last)
      return void (this.memory.scroll[list!] = first + by);
    const next = this.layout.find(neighbour(listing, start, direction, wraps)?.id);
    if (!next) return;
    this.sound('move');
    this.focusOn(next);
  }
}
