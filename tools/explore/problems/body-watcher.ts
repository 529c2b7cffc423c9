import type { AnyComponent } from '../../../src/core/definitions/component.ts';
import type { ExploreHints } from '../../../src/core/game/explore-hints.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { columnOf, type Entities } from './entities.ts';
import type { Problem } from './problem.ts';
import { findInWalls } from './find-in-walls.ts';
import { bodyTest, findOutside } from './find-outside.ts';

/** Bodies are looked at in one tick of this many. */
export const LOOK_EVERY = 8;
/** How long a game has to respawn or despawn a body that has left, and physics to push one out of a wall. */
const SECONDS = { outside: 5, inWall: 1 } as const;

type Kind = keyof typeof SECONDS;

interface Suspect {
  /** A slot may be given to another entity between two looks. */
  readonly generation: number;
  readonly since: number;
  ticks: number;
  /** For one that is outside, how far it was at the last look. */
  gap: number;
}

/** Finds bodies that have left the level or sit in a wall, and stay so. */
export class BodyWatcher {
  readonly #entities: Entities;
  readonly #allow: NonNullable<ExploreHints['allow']>;
  readonly #suspects = { outside: new Map<Entity, Suspect>(), inWall: new Map<Entity, Suspect>() };
  /** By entity, the generation that has been seen in the level. One that never was has not left it. */
  readonly #entered: number[] = [];
  /** Where those first were that have been spawned since the last look, since one can leave before the next. */
  readonly #starts = new Map<Entity, Vec2>();
  readonly #known: number[] = [];
  #version = -1;
  /** For how many ticks in a row something has been suspect. */
  #waited = 0;

  constructor(entities: Entities, allow: ExploreHints['allow'] = {}) {
    this.#entities = entities;
    this.#allow = allow;
  }

  /** A game whose shots keep flying off always has a suspect, so the wait has an end. */
  get suspects(): boolean {
    return this.#waited > 0 && this.#waited <= 2 * (SECONDS.outside * this.#entities.game.tickRate + LOOK_EVERY);
  }

  reset(): void {
    for (const suspects of Object.values(this.#suspects)) suspects.clear();
    this.#entered.length = this.#known.length = this.#waited = 0;
    this.#version = -1;
    this.#noteStarts();
    this.#look(0);
  }

  check(): Problem | undefined {
    this.#noteStarts();
    return this.#entities.world.tick % LOOK_EVERY === 0 ? this.#look(LOOK_EVERY) : undefined;
  }

  #noteStarts(): void {
    const entities = this.#entities;
    const { version, array: generations } = entities.world.slots.generations.now;
    if (version === this.#version) return;
    this.#version = version;
    const places = entities.table('Transform');
    if (!places) return;
    const [x, y, known] = [columnOf(places, 'x'), columnOf(places, 'y'), this.#known];
    for (const name of ['Body', 'RigidBody']) {
      for (const e of entities.with(entities.table(name))) {
        if (known[e] === generations[e]) continue;
        known[e] = generations[e];
        this.#starts.set(e, { x: x[e], y: y[e] });
      }
    }
  }

  #look(ticks: number): Problem | undefined {
    const entities = this.#entities;
    const [places, covered, onScreen] = ['Transform', 'UnderOverlay', 'OnScreen'].map((name) => entities.table(name));
    const isBody = bodyTest(entities);
    const bodies = entities
      .with(entities.table('Body'))
      .concat(entities.with(entities.table('RigidBody')))
      .filter((e) => isBody(e) && places?.has(e) && !covered?.has(e) && !onScreen?.has(e));
    const outside = this.#note('outside', this.#findLeft(this.#watched('outside', bodies), places as Table), ticks);
    this.#starts.clear();
    const stuck = findInWalls(entities, this.#watched('inWall', bodies), places as Table);
    const inWall = this.#note('inWall', stuck, ticks);
    const waits = Object.values(this.#suspects).some((all) => [...all.keys()].some((e) => !covered?.has(e)));
    this.#waited = waits ? this.#waited + LOOK_EVERY : 0;
    if (inWall !== undefined)
      return this.#problem('inWall', inWall, `in a wall, ${entities.describe(stuck.get(inWall) as Entity)},`);
    return outside === undefined ? undefined : this.#problem('outside', outside, 'outside the level');
  }

  #watched(kind: Kind, bodies: readonly Entity[]): readonly Entity[] {
    const allowed: boolean | readonly AnyComponent[] = this.#allow[kind] ?? false;
    if (typeof allowed === 'boolean') return allowed ? [] : bodies;
    const tables = allowed.map((component) => usedTable(this.#entities.world, component));
    return bodies.filter((e) => !tables.some((table) => table?.has(e)));
  }

  /** Those that were in the level and are not, but for any that a `Timer` or a `Tween` is going to despawn. */
  #findLeft(bodies: readonly Entity[], places: Table): Map<Entity, number> {
    if (bodies.length === 0) return new Map();
    const { outside, isInside } = findOutside(this.#entities, bodies, places);
    const generations = this.#entities.world.slots.generations.now.array;
    const enders = ['Timer', 'Tween'].map((name) => this.#entities.table(name));
    for (const e of bodies) if (outside.size === 0 || !outside.has(e)) this.#entered[e] = generations[e];
    for (const e of outside.keys()) {
      const start = this.#starts.get(e);
      if (start && isInside(start)) this.#entered[e] = generations[e];
      const ends = enders.some((table) => table?.has(e) && columnOf(table, 'despawn')[e]);
      if (ends || this.#entered[e] !== generations[e]) outside.delete(e);
    }
    return outside;
  }

  /** Gives an entity that has been suspect for long enough. Time stands still for one under an overlay. */
  #note(kind: Kind, found: ReadonlyMap<Entity, number>, ticks: number): Entity | undefined {
    const [{ world, game }, suspects] = [this.#entities, this.#suspects[kind]];
    const [generations, covered] = [world.slots.generations.now.array, this.#entities.table('UnderOverlay')];
    for (const [e, { generation }] of suspects)
      if (generation !== generations[e] || !(found.has(e) || covered?.has(e))) suspects.delete(e);
    let sure: Entity | undefined;
    for (const [e, gap] of found) {
      const suspect = suspects.get(e);
      const returning = kind === 'outside' && suspect !== undefined && gap < suspect.gap;
      if (!suspect) suspects.set(e, { generation: generations[e], since: world.tick - 1, ticks: 0, gap });
      else [suspect.ticks, suspect.gap] = [suspect.ticks + (returning ? 0 : ticks), gap];
      if (suspect && suspect.ticks >= SECONDS[kind] * game.tickRate) sure ??= e;
    }
    return sure;
  }

  #problem(kind: Kind, entity: Entity, where: string): Problem {
    const entities = this.#entities;
    const [x, y] = ['x', 'y'].map((axis) => Math.round(columnOf(entities.table('Transform') as Table, axis)[entity]));
    const [tick, { since }] = [entities.world.tick - 1, this.#suspects[kind].get(entity) as Suspect];
    const message =
      `The body of ${entities.describe(entity)} has been ${where} since tick ${Math.max(0, since)}. ` +
      `After tick ${tick} it is at ${x}, ${y}.`;
    return { kind, key: `${kind}:${entities.ownOf(entity)[0] ?? ''}`, message, tick };
  }
}
