import type { Entity } from '../../core/values/entity.ts';
import type { BoxIndex } from './box-index.ts';
import { BoxSet, checkShape } from './box-set.ts';
import { ColliderShape, partsOf, type Colliders } from './colliders.ts';
import { addPlainBoxes, keepInStrip } from './plain-boxes.ts';
import { EVERYWHERE, type Strip } from './strips.ts';

/** How far an entity has come in this tick, along an axis: 0 for x, 1 for y. */
export type Travel = (entity: Entity, axis: number) => number;

export interface Gathering {
  /** Moving colliders outside it may be left out. Static ones never are, so that a strip may shift for free. */
  readonly strip?: Strip;
  /** Stretches the boxes of `continuous` colliders, or with `solidOnly` of all that are not static, over their way. */
  readonly travel?: Travel;
  readonly solidOnly?: boolean;
}

/** Few enough that their rows are still in the cache for the second loop over them. */
const BATCH = 2048;

/** Colliders in two trees: one built every time, and one for the static ones, built only when they change. */
export class ColliderIndex<Index extends BoxIndex = BoxIndex> {
  readonly moving: BoxSet<Index>;
  still: BoxSet<Index>;
  /** How often the static colliders have been indexed. */
  stillBuilds = 0;
  #nextStill: BoxSet<Index>;
  readonly #form = new ColliderShape();
  readonly #kept = new Int32Array(BATCH);

  constructor(createIndex: () => Index) {
    this.moving = new BoxSet(createIndex());
    this.still = new BoxSet(createIndex());
    this.#nextStill = new BoxSet(createIndex());
    this.still.index();
  }

  refresh(colliders: Colliders, entities: Uint32Array, gathering: Gathering = {}): void {
    this.moving.count = this.#nextStill.count = 0;
    this.#gatherMain(colliders, entities, gathering);
    this.#gatherExtras(colliders, entities, gathering);
    this.moving.index();
    // Comparing is what makes the kept tree a mere cache: a worker that has just started gets the same one.
    if (this.still.takeOwnersIfSame(this.#nextStill)) return;
    [this.still, this.#nextStill] = [this.#nextStill, this.still];
    this.still.index();
    this.stillBuilds++;
  }

  #gatherMain(colliders: Colliders, entities: Uint32Array, gathering: Gathering): void {
    if (gathering.solidOnly) {
      for (const entity of entities) if (colliders.solid[entity] !== 0) this.#add(colliders, entity, 0, gathering);
      return;
    }
    const kept = this.#kept;
    const { strip = EVERYWHERE } = gathering;
    const polygons = colliders.polygons?.size ? colliders.polygons : undefined;
    // A polygon's size is not in the columns that the loops below read.
    if (polygons) {
      for (const entity of entities) if (polygons.has(entity)) this.#add(colliders, entity, 0, gathering);
      entities = entities.filter((entity) => !polygons.has(entity));
    }
    for (let start = 0; start < entities.length; start += BATCH) {
      const count = keepInStrip(colliders, entities, start, strip, kept);
      const left = addPlainBoxes(colliders, kept, count, this.moving);
      for (let index = 0; index < left; index++) this.#add(colliders, kept[index], 0, gathering);
    }
  }

  #gatherExtras(colliders: Colliders, entities: Uint32Array, gathering: Gathering): void {
    if (!colliders.extras?.size) return;
    for (const entity of entities) {
      for (let part = 1, parts = partsOf(colliders, entity); part < parts; part++)
        this.#add(colliders, entity, part, gathering);
    }
  }

  #add(colliders: Colliders, entity: Entity, part: number, { travel, solidOnly }: Gathering): void {
    const form = checkShape(this.#form.load(colliders, entity, part));
    if (solidOnly && !form.solid) return;
    if (colliders.static[entity] !== 0) return this.#nextStill.add(form, part, 0, 0);
    const stretch = solidOnly || colliders.continuous[entity] !== 0 ? travel : undefined;
    this.moving.add(form, part, -(stretch?.(entity, 0) ?? 0), -(stretch?.(entity, 1) ?? 0));
  }
}
