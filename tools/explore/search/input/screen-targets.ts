import type { View } from '../../../../src/core/definitions/view.ts';
import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import { worldToScreen } from '../../../../src/features/cameras/screen-points.ts';
import { viewportsOf, type Viewport } from '../../../../src/features/cameras/viewports.ts';
import { CAMERA_READS } from '../../../../src/features/pointer/picker-reads.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { SeededChoice } from './seeded-choice.ts';
import type { WorldView } from '../view/world-view.ts';

export interface ScreenTarget extends Vec2 {
  readonly entity: Entity;
  readonly draggable: boolean;
}

const TRIES = 12;

/** Chooses points of the picture that are worth pointing at. */
export class ScreenTargets {
  readonly #view: WorldView;
  readonly #size: Pick<View, 'width' | 'height'>;
  readonly #choose: SeededChoice;

  constructor(view: WorldView, size: Pick<View, 'width' | 'height'>, choose: SeededChoice) {
    this.#view = view;
    this.#size = size;
    this.#choose = choose;
  }

  anywhere(): Vec2 {
    return { x: this.#choose.whole(0, this.#size.width - 1), y: this.#choose.whole(0, this.#size.height - 1) };
  }

  /** Mostly near, and now and then across the picture. */
  around({ x, y }: Vec2): Vec2 {
    const reach = Math.min(this.#size.width, this.#size.height) * this.#choose.of([0.05, 0.1, 0.2, 0.5]);
    const moved = (from: number, size: number): number =>
      Math.round(Math.min(size - 1, Math.max(0, from + this.#choose.between(-reach, reach))));
    return { x: moved(x, this.#size.width), y: moved(y, this.#size.height) };
  }

  /** On an `Interactive` entity that is in the picture and under no overlay. */
  interactive(): ScreenTarget | undefined {
    const [view, table] = [this.#view, this.#view.table('Interactive') as Table];
    const covered = view.world.tables.get('UnderOverlay');
    const entities = view.with(table).filter((entity) => !covered?.has(entity));
    for (let tries = 0; tries < TRIES && entities.length > 0; tries++) {
      const entity = this.#choose.of(entities);
      const spread = this.#choose.chance(0.5) ? 0 : 0.45;
      const offset = (field: string): number =>
        view.number(table, field, entity) * this.#choose.between(-spread, spread);
      const point = this.of(entity, { x: offset('width'), y: offset('height') });
      if (point) return { ...point, entity, draggable: view.number(table, 'drag', entity) === 1 };
    }
    return undefined;
  }

  /** On an entity of the game's own, of a kind that is chosen first so that a crowd does not hide the rest. */
  thing(): Vec2 | undefined {
    const kinds = this.#view.own.map((table) => this.#view.with(table)).filter(({ length }) => length > 0);
    for (let tries = 0; tries < TRIES && kinds.length > 0; tries++) {
      const point = this.of(this.#choose.of(this.#choose.of(kinds)));
      if (point) return point;
    }
    return undefined;
  }

  /** Where an entity shows, if it does. */
  of(entity: Entity | undefined, offset: Vec2 = { x: 0, y: 0 }): Vec2 | undefined {
    const [view, place] = [this.#view, this.#view.placeOf(entity)];
    if (entity === undefined || !place) return undefined;
    const point = { x: place.x + offset.x, y: place.y + offset.y };
    const [viewports, onScreen] = [this.#viewports(), view.table('OnScreen')];
    let shown: Vec2[];
    if (onScreen?.has(entity)) {
      const camera = view.target(onScreen, 'camera', entity);
      const { left = 0, top = 0 } = viewports.find((each) => camera !== null && each.camera === camera) ?? {};
      shown = [{ x: point.x + left, y: point.y + top }];
    } else shown = viewports.map((viewport) => worldToScreen(viewport, point));
    const inside = shown.find(({ x, y }) => x >= 0 && y >= 0 && x < this.#size.width && y < this.#size.height);
    return inside && { x: Math.round(inside.x), y: Math.round(inside.y) };
  }

  #viewports(): Viewport[] {
    const view = this.#view;
    const placed = view.with(view.table('Camera')).filter((entity) => view.placeOf(entity));
    const cameras = placed.map((entity) => {
      const values = CAMERA_READS.flatMap(([component, fields]) =>
        fields.map((field) => [field, view.number(view.table(component) as Table, field, entity)] as const),
      );
      return { entity, ...Object.fromEntries(values) };
    });
    return viewportsOf(cameras, this.#size);
  }
}
