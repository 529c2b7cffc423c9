import type { Entity, Interaction, Vec2 } from '../../../src/index.ts';
import type { Placed } from '../layout/placed.ts';
import { clamp, contains } from '../model/box.ts';
import type { MenuPointers } from './menu-input.ts';
import type { OpenMenu } from './open-menu.ts';

/** Whether an entity is one of those by which the menu stops pointers. */
type Owns = (entity: Entity | null) => boolean;

function controlAt({ layout }: OpenMenu, point: Vec2): Placed | undefined {
  return layout.placed.findLast(
    ({ visible, control, options, box }) => visible && control && !options?.disabled && contains(box, point),
  );
}

function listAt({ layout }: OpenMenu, point: Vec2): Placed | undefined {
  return layout.placed.findLast(({ visible, scroller, box }) => visible && scroller?.last && contains(box, point));
}

function press(menu: OpenMenu, at: Interaction, owns: Owns): void {
  const anywhere =
    at.entity === null || owns(at.entity)
      ? menu.layout.placed.find(({ control }) => control?.takesBackground)
      : undefined;
  if (!anywhere && !owns(at.entity)) return;
  const item = controlAt(menu, at.screen) ?? anywhere;
  const list = listAt(menu, at.screen);
  if (menu.editing === 'typing' && item?.id !== menu.memory.edit?.id) menu.finishEditing();
  menu.memory.press = {
    pointer: at.pointer,
    id: item?.id ?? null,
    list: list?.id ?? null,
    first: list?.scroller?.first ?? 0,
  };
  if (item) menu.focusOn(item);
  const handle = item?.control?.handle;
  // A finger on a slider in a list may mean to scroll, which only its first move tells.
  const grabs = handle && contains(handle.box, at.screen) && (handle.upright || !list || at.kind === 'mouse');
  menu.send(grabs ? 'grab' : 'press', at);
}

function follow(menu: OpenMenu, at: Interaction): void {
  const { id, list } = menu.memory.press!;
  const item = menu.layout.find(id);
  const handle = item?.control?.handle;
  const onHandle = handle !== undefined && contains(handle.box, at.screenOrigin);
  const [across, down] = [Math.abs(at.screen.x - at.screenOrigin.x), Math.abs(at.screen.y - at.screenOrigin.y)];
  if (at.type === 'dragMove') {
    if (menu.state.pointer !== 'pressing') menu.send('drag', at);
    else if (onHandle && across > down) menu.send('grab', at);
    else if (list !== null && down > menu.layout.around.controlHeight / 3) menu.send('scroll', at);
  } else if (at.type === 'click' && menu.state.pointer === 'pressing') {
    if (onHandle) menu.send('grab', at);
    else if (item && (item.control?.takesBackground || contains(item.box, at.screen))) menu.send('click', at);
  } else if (at.type === 'unclick') lift(menu);
}

function lift(menu: OpenMenu): void {
  menu.memory.press = null;
  menu.send('lift');
}

function turnWheel(menu: OpenMenu, { screen, wheel }: Interaction): void {
  const list = listAt(menu, screen);
  if (!list) return;
  const { first, last, pitch } = list.scroller!;
  // The wheel counts in the page's pixels, so a small view's rows count as a finger's height.
  const step = Math.max(pitch, 44);
  const turned = (menu.memory.wheel * wheel.y > 0 ? menu.memory.wheel : 0) + wheel.y;
  const rows = Math.trunc(turned / step);
  menu.memory.wheel = turned - rows * step;
  if (rows !== 0) menu.scrollList(list.id, clamp(first + rows, 0, last));
}

/** Gives a menu what pointers did in this tick, and tells whether one was pressed on it. */
export function readPointers(menu: OpenMenu, input: MenuPointers, owns: Owns): boolean {
  const { memory } = menu;
  let pressed = false;
  for (const at of input.interactions) {
    menu.useBy(at.player);
    if (at.type === 'wheel' && owns(at.entity)) turnWheel(menu, at);
    else if (at.button !== 'left') continue;
    else if (at.type === 'press' && (!memory.press || memory.press.pointer === at.pointer)) {
      if (memory.press) lift(menu);
      press(menu, at, owns);
      pressed ||= owns(at.entity);
    } else if (memory.press?.pointer === at.pointer) follow(menu, at);
  }
  // Its release may have come while an overlay covered the menu, or before a saved game was loaded.
  const isDown = input.pointers.some(({ id, buttons }) => id === memory.press?.pointer && buttons.length > 0);
  if (memory.press && !isDown && input.interactions.length === 0) lift(menu);
  const hovered =
    input.pointerMoved && !memory.press && menu.editing !== 'typing' ? hoveredBy(menu, input, owns) : undefined;
  if (hovered?.focusable && hovered.id !== memory.focus) {
    menu.sound('move');
    menu.focusOn(hovered);
  }
  return pressed;
}

export function hoveredBy(menu: OpenMenu, { pointer }: MenuPointers, owns: Owns): Placed | undefined {
  return pointer && pointer.kind !== 'touch' && owns(pointer.entity) ? controlAt(menu, pointer.screen) : undefined;
}
