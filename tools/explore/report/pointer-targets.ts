import type { ConductorParts } from '../../../actors/conductor/assemble.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { keys } from '../../../src/core/world/keys.ts';
import { Picker } from '../../../src/features/pointer/picker.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { contains } from '../../ui/model/box.ts';
import type { Step } from '../play/step.ts';
import { widgetsIn } from '../search/view/widgets.ts';
import { WorldView } from '../search/view/world-view.ts';

/** Names what is under the pointer along a path: a menu's widget, or an `Interactive` entity. */
export class PointerTargets {
  /** For each step so far. */
  readonly names: (string | undefined)[] = [];
  readonly #parts: ConductorParts;
  readonly #view: WorldView;
  #pointer: Step['pointer'];
  /** What a button went down on. While that is dragged, what counts is what lies below it. */
  #held: Entity | null = null;

  constructor(parts: ConductorParts) {
    this.#parts = parts;
    this.#view = new WorldView(parts.world, parts.game);
  }

  /** Call before each step is played. */
  note({ pointer = this.#pointer && { ...this.#pointer, buttons: 0 } }: Step): void {
    const wasDown = Boolean(this.#pointer?.buttons);
    this.#pointer = pointer;
    if (!pointer || !(wasDown || pointer.buttons)) return void this.names.push(undefined);
    const entity = this.#picker().topmost(pointer, wasDown ? this.#held : null);
    if (!wasDown) this.#held = entity;
    const own = entity === null ? [] : this.#view.ownOf(entity).filter((name) => !name.startsWith('ui:'));
    this.names.push(this.#widgetAt(pointer) ?? (own.length > 0 ? `entity ${entity}: ${own.join(', ')}` : undefined));
  }

  #widgetAt(point: Vec2): string | undefined {
    const widget = widgetsIn(this.#view)
      .flatMap(({ widgets }) => widgets)
      .findLast((each) => each.visible && each.focusable && contains(each, point));
    return widget && `${widget.kind} ${JSON.stringify(widget.label || widget.id)}`;
  }

  #picker(): Picker {
    const { world, game, cache } = this.#parts;
    const tables = [...world.tables.values()].filter(
      (table) => table.name === 'UnderOverlay' || table === this.#view.table(table.name),
    );
    const columns = [world.slots.generations, ...tables.flatMap(({ members, columns }) => [members, ...columns])];
    const trees = tables.flatMap(({ trees }) => trees);
    return new Picker(
      game.view,
      world.size,
      (key) => columns.find(({ now }) => now.key === key)?.now.array,
      (key) => (key === keys.pictures ? cache.pictures() : trees.find(({ now }) => now.key === key)?.now.value),
    );
  }
}
