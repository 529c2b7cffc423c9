import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { SeededChoice } from '../seeded-choice.ts';
import type { GameInput } from './game-input.ts';
import type { RhythmWeights } from './rhythms.ts';
import { avatarOf, goesEverywhere, type Steering } from './steering.ts';
import { WalkMap } from './walk-map.ts';

const CELLS_A_SPOT = 3;
/** It steers at the point of its route that is this many cells ahead. */
const LOOK_AHEAD = 2;
/** In steps: how long it stays at a goal, and how long it goes on without coming nearer. */
const [STAY, PATIENCE] = [4, 15];

const distance = (a: Vec2, b: Vec2): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Steers the avatar to one thing after another, all of one kind, and round the walls if it can go every way. */
export class Approach {
  /** Names the kind, so that the search can learn which is worth going to. */
  readonly name: string;
  /** How many goals it has reached or given up. */
  finished = 0;
  readonly #input: GameInput;
  readonly #steering: Steering;
  readonly #choose: SeededChoice;
  /** With none it goes to any point that it can reach. */
  readonly #kind: Table | undefined;
  readonly #tried = new Set<Entity | undefined>();
  #goal: Entity | undefined;
  #route: Vec2[] = [];
  #under = false;
  #nearest = Infinity;
  #stuck = 0;
  #stayed = 0;

  constructor(input: GameInput, steering: Steering, choose: SeededChoice, weights: RhythmWeights) {
    const { view } = (this.#input = input);
    this.#steering = steering;
    this.#choose = choose;
    const [avatar, fixed] = [avatarOf(view, steering), view.table('OnScreen')];
    const isThing = (entity: Entity): boolean => entity !== avatar && !!view.placeOf(entity) && !fixed?.has(entity);
    const kinds = view.own.filter((table) => view.with(table).slice(0, 2).some(isThing));
    const nameOf = (kind: Table | undefined): string => `go to ${kind?.name ?? 'anywhere'}`;
    const choices = goesEverywhere(steering) ? [...kinds, undefined] : kinds;
    this.#kind = choose.weighted(choices, (kind) => weights[nameOf(kind)]?.[1] ?? 1);
    this.name = nameOf(this.#kind);
  }

  /** Whether it follows a route, whose end is worth waiting for. */
  get routed(): boolean {
    return this.#route.length > 0;
  }

  /** Whether it stands at a goal, where a player would try the buttons. */
  get arrived(): boolean {
    return this.#stayed > 0;
  }

  /** Call once a step. Gives the way from the avatar to where it should go next. */
  way(): Vec2 | undefined {
    const { view, spotSize } = this.#input;
    const avatar = avatarOf(view, this.#steering);
    const from = view.placeOf(avatar);
    if (avatar === undefined || !from) return undefined;
    const gone = this.#goal !== undefined && !this.#kind?.has(this.#goal);
    if (!this.#under || gone || this.#stayed > STAY || this.#stuck > PATIENCE) this.#setOut(avatar, from);
    const route = this.#route;
    while (route.length > 1 && distance(from, route[0]) < (LOOK_AHEAD * spotSize) / CELLS_A_SPOT) route.shift();
    const to = (route.length > 1 ? undefined : view.placeOf(this.#goal)) ?? route.at(0);
    if (!to) return undefined;
    const left = distance(from, to) + (Math.max(0, route.length - 1) * spotSize) / CELLS_A_SPOT;
    this.#stuck = left < this.#nearest - 1 ? 0 : this.#stuck + 1;
    this.#nearest = Math.min(this.#nearest, left);
    if (this.arrived || left < spotSize / 2 || (left < 2 * spotSize && this.#stuck > 1)) this.#stayed++;
    return { x: to.x - from.x, y: to.y - from.y };
  }

  #setOut(avatar: Entity, from: Vec2): void {
    const [{ view, spotSize }, choose] = [this.#input, this.#choose];
    if (this.#under) this.finished++;
    [this.#under, this.#nearest, this.#stuck, this.#stayed] = [true, Infinity, 0, 0];
    const all = view.with(this.#kind).filter((entity) => entity !== avatar);
    const untried = all.filter((entity) => !this.#tried.has(entity));
    const among = untried.length > 0 ? untried : all;
    const some = among.length > 0 ? Array.from({ length: choose.of([1, 3, 12]) }, () => choose.of(among)) : [];
    const far = (entity: Entity): number => distance(from, view.placeOf(entity) ?? { x: Infinity, y: 0 });
    this.#goal = some.sort((a, b) => far(a) - far(b)).at(0);
    this.#tried.add(this.#goal);
    const to = view.placeOf(this.#goal);
    const map = goesEverywhere(this.#steering) && WalkMap.around(view, avatar, from, spotSize / CELLS_A_SPOT);
    this.#route = map ? (to ? map.routeTo(to) : map.routeToAnywhere(choose)) : [];
  }
}
