import type { Game } from '../../../../src/core/game/game.ts';
import type { Entity } from '../../../../src/core/values/entity.ts';
import { forEachBit, hasBit } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { builtInTable, usedTable } from '../../../../src/core/world/find-table.ts';
import type { Side } from '../../../../src/core/world/keys.ts';
import { follow } from '../../../../src/core/world/reference.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { linkTable } from '../../../../src/features/drawing/owners.ts';
import { Teleport } from '../../../../src/features/drawing/teleport.ts';
import { visitParentsFirst } from '../../../../src/features/transform/parents-first.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { POSE_FIELDS, makePlaces, placesIn, type FormerWorld, type Places } from './former-world.ts';

const FADE_SECONDS = 0.1;
const TURN = 2 * Math.PI;

const shortWay = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** A parent's move from one place to another takes its child this far. It lasts until the next call. */
const carried = { x: 0, y: 0, rotation: 0 };

function carry(from: Places, parent: Entity, child: Entity, to: Places, moved: Entity): typeof carried {
  const turn = to.rotation[moved] - from.rotation[parent];
  const [cos, sin] = turn === 0 ? [0, 0] : [Math.cos(turn) - 1, Math.sin(turn)];
  const x = from.x[child] - from.x[parent];
  const y = from.y[child] - from.y[parent];
  carried.x = to.x[moved] - from.x[parent] + x * cos - y * sin;
  carried.y = to.y[moved] - from.y[parent] + x * sin + y * cos;
  carried.rotation = turn;
  return carried;
}

/** How far from its `Transform` each entity is drawn. For a child, that is beside what its parent takes it. */
class Errors {
  readonly now: Places;
  /** As the latest tick began. */
  readonly past: Places;
  readonly ticksLeft: Uint16Array;
  /** Those that have an error on either side. */
  entities: Entity[] = [];

  constructor(size: number) {
    this.now = makePlaces(() => new Float32Array(size));
    this.past = makePlaces(() => new Float32Array(size));
    this.ticksLeft = new Uint16Array(size);
  }

  clear(entity: Entity): void {
    const { now, past } = this;
    now.x[entity] = now.y[entity] = now.rotation[entity] = this.ticksLeft[entity] = 0;
    past.x[entity] = past.y[entity] = past.rotation[entity] = 0;
  }
}

/** Lets what a rollback has moved slide to its new place, in the picture alone. */
export class Corrections {
  /** A larger error is shown as a cut. */
  readonly reach: number;
  readonly #world: World;
  readonly #game: Game;
  readonly #ticks: number;
  #errors = new Errors(0);
  #spare = new Errors(0);
  /** Those that teleported in the ticks that a rollback has undone, and in those that it has run. */
  readonly #teleported = { former: new Set<Entity>(), again: new Set<Entity>() };

  constructor(world: World, game: Game) {
    this.#world = world;
    this.#game = game;
    this.#ticks = Math.max(1, Math.round(FADE_SECONDS * game.tickRate));
    this.reach = Math.min(game.view.teleportDistance, Math.max(game.view.width, game.view.height));
  }

  get active(): boolean {
    return this.#errors.entities.length > 0;
  }

  clear(): void {
    for (const entity of this.#errors.entities.splice(0)) this.#errors.clear(entity);
  }

  rollingBack(tick: number): void {
    this.#listTeleports(tick, this.#teleported.former);
  }

  /** Call before the swap of a tick that is run again. */
  tickRunAgain(): void {
    this.#listTeleports(this.#world.tick, this.#teleported.again);
  }

  /** Adds how far each entity has moved from `former`. `was` gives the entity that it was there. */
  correct(former: FormerWorld, was: Int32Array): void {
    const world = this.#world;
    const transform = usedTable(world, Transform);
    if (!transform) return;
    const before = this.#errors;
    const errors = this.#spare.ticksLeft.length < world.size ? new Errors(2 * world.size) : this.#spare;
    const [old, places] = [former.places, placesIn(transform, 'now')];
    const parentOf = this.#follower('ChildOf', 'parent', transform);
    const hadPlace = (entity: Entity): boolean => was[entity] >= 0 && hasBit(former.placed, was[entity]);
    const { former: undone, again } = this.#teleported;
    const teleports = undone.size + again.size > 0;
    const cuts = new Set<Entity>();
    forEachBit(transform.members.now.array, (entity) => {
      if (!hadPlace(entity)) return;
      const from = was[entity];
      let x = old.x[from] - places.x[entity];
      let y = old.y[from] - places.y[entity];
      let rotation = old.rotation[from] - places.rotation[entity];
      const parent = parentOf?.(entity) ?? null;
      if (parent !== null && hadPlace(parent)) {
        const along = carry(places, parent, entity, old, was[parent]);
        [x, y, rotation] = [x - along.x, y - along.y, rotation - along.rotation];
      }
      const left = from < before.ticksLeft.length ? before.ticksLeft[from] : 0;
      const moved = x !== 0 || y !== 0 || rotation !== 0;
      if (!moved && left === 0) return;
      if (left > 0) {
        x += before.now.x[from];
        y += before.now.y[from];
        rotation += before.now.rotation[from];
      }
      const isNear = x * x + y * y <= this.reach * this.reach && Number.isFinite(rotation);
      if (!isNear || (teleports && (undone.has(from) || again.has(entity)))) return void cuts.add(entity);
      errors.now.x[entity] = x;
      errors.now.y[entity] = y;
      errors.now.rotation[entity] = shortWay(rotation);
      errors.ticksLeft[entity] = moved ? this.#ticks : left;
      errors.entities.push(entity);
    });
    this.clear();
    [this.#errors, this.#spare] = [errors, before];
    this.#cutCameras(cuts, transform);
    undone.clear();
    again.clear();
  }

  /** Call before the swap of a tick that is shown. */
  fade(): void {
    if (!this.active) return;
    const errors = this.#errors;
    const { now, past, ticksLeft } = errors;
    const { generations } = this.#world.slots;
    errors.entities = errors.entities.filter((entity) => {
      const left = ticksLeft[entity];
      const lasts = left > 0 && generations.now.array[entity] === generations.past.array[entity];
      if (!lasts) return (errors.clear(entity), false);
      const share = (ticksLeft[entity] = left - 1) / left;
      now.x[entity] = share * (past.x[entity] = now.x[entity]);
      now.y[entity] = share * (past.y[entity] = now.y[entity]);
      now.rotation[entity] = share * (past.rotation[entity] = now.rotation[entity]);
      return true;
    });
    const cuts = this.#listTeleports(this.#world.tick, new Set());
    for (const entity of cuts) errors.clear(entity);
    this.#cutCameras(cuts, usedTable(this.#world, Transform)!);
  }

  /** Whether any entity is drawn at another angle than its own. */
  turns(): boolean {
    const { now, past, entities } = this.#errors;
    return entities.some((entity) => now.rotation[entity] !== 0 || past.rotation[entity] !== 0);
  }

  /** Writes where the entities at `places` are drawn, as the latest tick began or ended. */
  displace(places: Places, side: Side, shown: Places): void {
    const world = this.#world;
    const { entities } = this.#errors;
    for (const field of POSE_FIELDS) {
      const [to, errors] = [shown[field], this.#errors[side][field]];
      to.set(places[field].subarray(0, world.size));
      for (let index = 0; index < entities.length; index++) to[entities[index]] += errors[entities[index]];
    }
    const transform = usedTable(world, Transform)!;
    const parentOf = this.#follower('ChildOf', 'parent', transform);
    const links = linkTable(world, this.#game.registry, 'ChildOf');
    if (!links || !parentOf) return;
    const children: Entity[] = [];
    forEachBit(links.members.now.array, (entity) => children.push(entity));
    if (children.length === 0) return;
    const above = (child: Entity): Entity | null => {
      const parent = parentOf(child);
      return parent !== null && links.has(parent) ? parent : null;
    };
    visitParentsFirst(children, above, (child) => {
      const parent = parentOf(child);
      if (parent === null) return;
      const { x, y, rotation } = carry(places, parent, child, shown, parent);
      if (!Number.isFinite(x + y + rotation)) return;
      shown.x[child] += x;
      shown.y[child] += y;
      shown.rotation[child] += rotation;
    });
  }

  /** A camera whose target is shown with a cut goes with it. */
  #cutCameras(cuts: ReadonlySet<Entity>, transform: Table): void {
    const cameras = builtInTable(this.#world, this.#game.registry, 'Camera');
    const targetOf = this.#follower('Camera', 'follow', transform);
    if (!cameras || cuts.size === 0) return;
    forEachBit(cameras.members.now.array, (camera) => cuts.has(targetOf?.(camera) ?? -1) && this.#errors.clear(camera));
  }

  /** Follows a built-in component's reference, to an entity that has a `Transform`. */
  #follower(component: string, field: string, transform: Table): ((entity: Entity) => Entity | null) | undefined {
    const references = linkTable(this.#world, this.#game.registry, component)?.storage<Column>(field).now.array;
    if (!references) return undefined;
    const generations = this.#world.slots.generations.now.array;
    return (entity) => {
      const target = references[entity] === 0 ? null : follow(generations, references[entity]);
      return target !== null && transform.has(target) ? target : null;
    };
  }

  #listTeleports(since: number, into: Set<Entity>): Set<Entity> {
    const table = usedTable(this.#world, Teleport);
    if (!table) return into;
    const ticks = table.storage<Column>('tick').now.array;
    const { tick } = this.#world;
    forEachBit(
      table.members.now.array,
      (entity) => ticks[entity] >= since && ticks[entity] <= tick && into.add(entity),
    );
    return into;
  }
}
