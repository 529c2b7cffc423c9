import type { Entity } from '../../../src/index.ts';
import type { Widget } from '../layout/widget.ts';
import type { MenuData, MenuSettings } from './menu-data.ts';
import type { MenuButtons, MenuPointers, MenuUsers } from './menu-input.ts';
import { heldDirection } from './read-buttons.ts';

/** A menu that shows, as its tick begins. */
export interface ShownMenu {
  readonly root: Entity;
  readonly entities: readonly Entity[];
  readonly users: MenuUsers;
  readonly buttons: MenuButtons;
  readonly pointers: MenuPointers;
  readonly roots: readonly Widget[];
}

/** All that a menu's tick depends on, or `undefined` if it has input to act on. */
export function basisOf(settings: MenuSettings, shown: ShownMenu, world: MenuData): unknown[] | undefined {
  const { root, entities, users, buttons: input } = shown;
  const { rows, held, parts } = world;
  const { interactions, pointer, pointerMoved } = shown.pointers;
  const memory = held.memory[root];
  if (interactions.length > 0 || world.edits.length > 0 || memory.press || memory.edit) return undefined;
  const isPressed = Object.values(settings.actions).some((action) => input.pressed(action));
  if (users.hasFocus && (isPressed || memory.direction || heldDirection(input, settings.actions, null)))
    return undefined;
  const isOver = pointer !== undefined && entities.includes(pointer.entity ?? -1);
  return [
    JSON.stringify([shown.roots, users, isOver && [pointer, pointerMoved], world.page.menus]),
    ...[root, held.value[root], memory, rows.widgets[root], rows.highlighted[root], rows.showCovered[root]],
    ...[world.area, world.loading.transition, world.bindings, world.fonts[settings.theme.font]],
    ...Array.from(world.menus, (menu) =>
      [menu, rows.layer[menu], rows.wantsFocus[menu], rows.modal[menu], world.covered.depth[menu]].join(),
    ),
    ...entities.flatMap((entity) => [parts.key[entity], parts.look[entity]]),
  ];
}

/** The basis of a menu's last tick that changed nothing. The same basis would again change nothing, so this is only a cache. */
export class StillMenu {
  #basis: readonly unknown[] | undefined;

  matches(basis: readonly unknown[] | undefined): boolean {
    const last = this.#basis;
    return basis !== undefined && basis.length === last?.length && basis.every((each, at) => each === last[at]);
  }

  remember(basis: readonly unknown[] | undefined): void {
    this.#basis = basis;
  }
}
