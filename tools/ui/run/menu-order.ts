import { UnderOverlay, type Entities, type Entity, type Readable, type UpdaterContext } from '../../../src/index.ts';
import { MenuOwner, type Menu } from '../model/state.ts';

const FIRST_LAYER = 1000;
const LAYERS_A_MENU = 1000;

interface MenuRows {
  readonly rows: Readable<typeof Menu>;
  readonly owners: Readable<typeof MenuOwner>;
}

/**
 * The menus that show, as they were when the stage began, and which lies over which. Given a `player` of a match, a
 * method leaves out the menus of the others.
 */
export class MenuOrder {
  readonly #rows: Readable<typeof Menu>;
  readonly #isSeen: (entity: Entity, player: number | undefined) => boolean;
  /** From back to front. */
  readonly #all: Entity[];
  readonly uncovered: Entity[];

  constructor(entities: Entities, { rows, owners }: MenuRows, { has }: UpdaterContext) {
    this.#rows = rows;
    this.#isSeen = (entity, player): boolean =>
      player === undefined || !has(entity, MenuOwner) || owners.player[entity] === player;
    this.#all = [...entities].sort((a, b) => rows.layer[a] - rows.layer[b] || a - b);
    this.uncovered = this.#all.filter((entity) => !has(entity, UnderOverlay));
  }

  find(name: string): Entity | undefined {
    return this.#all.find((entity) => this.#rows.name[entity] === name);
  }

  /** The one that has the focus. A dimming menu keeps it from those beneath, even if it has no use for it. */
  focused(player?: number): Entity | undefined {
    const { wantsFocus, modal } = this.#rows;
    const top = this.uncovered.findLast(
      (entity) => (wantsFocus[entity] || modal[entity]) && this.#isSeen(entity, player),
    );
    return top !== undefined && this.#rows.wantsFocus[top] ? top : undefined;
  }

  isCovered(entity: Entity): boolean {
    return !this.uncovered.includes(entity);
  }

  isDimmed(entity: Entity, player?: number): boolean {
    return this.uncovered
      .slice(this.uncovered.indexOf(entity) + 1)
      .some((other) => this.#rows.modal[other] && this.#isSeen(other, player));
  }

  topLayer(): number {
    const top = this.#all.at(-1);
    return top === undefined ? FIRST_LAYER : this.#rows.layer[top] + LAYERS_A_MENU;
  }

  /** Menus that open in one tick take the same layer, and part in the next. */
  layerOf(entity: Entity): number {
    const own = this.#rows.layer[entity];
    return own + LAYERS_A_MENU * this.#all.filter((other) => other < entity && this.#rows.layer[other] === own).length;
  }
}
