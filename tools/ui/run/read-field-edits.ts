import { playerPart } from '../model/seats.ts';
import type { FieldEdit, PageField } from '../model/state.ts';
import type { MenuUsers } from './menu-input.ts';
import type { OpenMenu } from './open-menu.ts';

/** Gives a menu what was done in one of its input elements. */
export function readFieldEdit(menu: OpenMenu, { id, type, text, serial, player }: FieldEdit): void {
  const { memory } = menu;
  menu.useBy(player);
  memory.serial = serial;
  const item = menu.layout.find(id);
  if (!item?.focusable || !item.control?.field || menu.editing === 'capturing') return;
  const isOpen = memory.edit?.id === id && memory.edit.player === menu.seat;
  if (type === 'blur') return isOpen ? menu.finishEditing() : undefined;
  if (!isOpen) {
    menu.finishEditing();
    menu.focusOn(item);
    memory.edit = { id, before: item.control.field.text, lower: false, ...playerPart(menu.seat) };
    menu.send('type');
  }
  if (type === 'change') item.control.field.change(String(text));
  if (type === 'append') item.control.field.change(`${memory.edit?.before ?? ''}${text}`);
  menu.refresh();
  if (type === 'submit') menu.send('confirm');
  else if (type === 'cancel') menu.send('back');
  else if (type === 'spell') menu.startEditing('spell', item);
  else if (type === 'up' || type === 'down') {
    memory.direction = type;
    menu.send('push');
  }
}

export function pageFieldsOf({ layout, memory, editing }: OpenMenu, { hasFocus, players }: MenuUsers): PageField[] {
  const online = players && { players: { ...players, typing: memory.edit?.player ?? null } };
  return layout.placed.flatMap(({ id, label = '', visible, focusable, control }) => {
    if (!control?.field || !visible || !focusable) return [];
    const { box, text, placeholder, maxLength } = control.field;
    const [focused, typing] = [hasFocus && memory.focus === id, editing === 'typing' && memory.edit?.id === id];
    return { ...box, id, label, text, placeholder, maxLength, focused, typing, serial: memory.serial, ...online };
  });
}
