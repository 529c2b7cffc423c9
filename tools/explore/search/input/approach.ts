import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { SeededChoice } from './seeded-choice.ts';
import type { GameInput } from './game-input.ts';
import type { RhythmWeights } from './rhythms.ts';
import { avatarOf, goesEverywhere, type Steering } from './steering.ts';
import type { Visits } from './visits.ts';
import { WalkMap } from './walk-map.ts';

const CELLS_A_SPOT = 3;
/** It steers at the point of its route that is this many cells ahead. */
const LOOK_AHEAD = 2;
/** In steps: how long it stays at a goal, and how long it goes on without coming nearer. */
const [STAY, PATIENCE] = [5, 20];

const distance = (a: Vec2, b: Vec2): number => Math.hypot(a.x - b.x, a.y - b.y);

export interface ApproachOptions {
  readonly steering: Steering;
  readonly weights: RhythmWeights;
  /** With these, it first goes to each thing that stands still and is due. */
  readonly visits?: Visits;
}

/** Steers the avatar to one thing after another, and round the walls if it can go every way. */
export class Approach {
  /** Names the kind of thing, so that the search can learn which is worth going to. */
  readonly name: string;
  /** Whether its goal is one that no burst has gone to. */
  touring = false;
  readonly #input: GameInput;
  readonly #steering: Steering;
  readonly #choose: SeededChoice;
  readonly #visits: Visits | undefined;
  readonly #kinds: readonly Table[];
  /** With none it goes to any point that it can reach. */
  readonly #kind: Table | undefined;
  #goal: Entity | undefined;
  #route: Vec2[] = [];
  #goals = 0;
  #near: 'not yet' | 'now' | 'told' = 'not yet';
  #nearest = Infinity;
  #stuck = 0;
  #stayed = 0;
  #steps = 0;

  constructor(input: GameInput, choose: SeededChoice, { steering, weights, visits }: ApproachOptions) {
    const { view } = (this.#input = input);
    this.#steering = steering;
    this.#choose = choose;
    this.#visits = visits;
    const avatar = avatarOf(view, steering);
    this.#kinds = view.own.filter((table) =>
      view
        .with(table)
        .slice(0, 2)
        .some((e) => this.#isThing(e, avatar)),
    );
    const nameOf = (kind: Table | undefined): string => `go to ${kind?.name ?? 'anywhere'}`;
    const choices = goesEverywhere(steering) ? [...this.#kinds, undefined] : this.#kinds;
    this.#kind = choose.weighted(choices, (kind) => weights[nameOf(kind)]?.[1] ?? 1);
    this.name = nameOf(this.#kind);
  }

  /** Whether it follows a route to its first goal, or to a new one. */
  get worthWaiting(): boolean {
    return this.#route.length > 0 && (this.touring || this.#goals === 1);
  }

  /** Whether it stands at a goal, where a player would try the buttons. */
  get arrived(): boolean {
    return this.#stayed > 0;
  }

  /** True once for each goal of a tour, just before it gets there. */
  comesNear(): boolean {
    const now = this.touring && this.#near === 'now';
    if (now) this.#near = 'told';
    return now;
  }

  giveUp(): void {
    this.#stuck = Infinity;
    this.touring = false;
  }

  /** Call once a step. Gives the way from the avatar to where it should go next. */
  way(): Vec2 | undefined {
    const { view, spotSize } = this.#input;
    const avatar = avatarOf(view, this.#steering);
    const from = view.placeOf(avatar);
    if (avatar === undefined || !from) return undefined;
    const gone = this.#goal !== undefined && !view.placeOf(this.#goal);
    if (this.#goals === 0 || gone || this.#stayed > STAY || this.#stuck > PATIENCE) this.#setOut(avatar, from);
    if (this.touring && ++this.#steps === PATIENCE) this.#visits?.countTry(this.#goal as Entity);
    const route = this.#route;
    while (route.length > 1 && distance(from, route[0]) < (LOOK_AHEAD * spotSize) / CELLS_A_SPOT) route.shift();
    const to = (route.length > 1 ? undefined : view.placeOf(this.#goal)) ?? route.at(0);
    if (!to) return undefined;
    const left = distance(from, to) + (Math.max(0, route.length - 1) * spotSize) / CELLS_A_SPOT;
    this.#stuck = left < this.#nearest - 1 ? 0 : this.#stuck + 1;
    this.#nearest = Math.min(this.#nearest, left);
    if (this.#near === 'not yet' && left < 3 * spotSize && left > 1.5 * spotSize) this.#near = 'now';
    const stopped = route.length <= 1 && left < 2 * spotSize && this.#stuck > 1;
    if (this.arrived || left < spotSize / 2 || stopped) this.#stayed++;
    if (this.touring && this.#stayed === 1) this.#visits?.arriveAt(this.#goal as Entity);
    return { x: to.x - from.x, y: to.y - from.y };
  }

  #isThing(entity: Entity, avatar: Entity | undefined): boolean {
    const { view } = this.#input;
    return entity !== avatar && view.placeOf(entity) !== undefined && !view.table('OnScreen')?.has(entity);
  }

  #setOut(avatar: Entity, from: Vec2): void {
    const [{ view, spotSize }, choose] = [this.#input, this.#choose];
    const far = (entity: Entity): number => distance(from, view.placeOf(entity) as Vec2);
    const thingsOf = (kind: Table | undefined): Entity[] =>
      view.with(kind).filter((entity) => this.#isThing(entity, avatar));
    const moving = ['Velocity', 'ChildOf', 'Timer'].map((name) => view.table(name));
    const isNew = (entity: Entity): boolean =>
      !moving.some((table) => table?.has(entity)) && this.#visits?.isDue(entity) === true;
    const unvisited = this.#visits ? this.#kinds.flatMap(thingsOf).filter(isNew) : [];
    const ofKind = thingsOf(this.#kind);
    const others = ofKind.length > 1 ? ofKind.filter((entity) => entity !== this.#goal) : ofKind;
    this.touring = unvisited.length > 0;
    const some = this.touring
      ? unvisited
      : others.length > 0
        ? Array.from({ length: choose.of([1, 3, 12]) }, () => choose.of(others))
        : [];
    this.#goal = some.reduce<Entity | undefined>((a, b) => (a === undefined || far(b) < far(a) ? b : a), undefined);
    if (this.touring) this.#visits?.setOutFor(this.#goal as Entity);
    if (this.#visits && this.#goals === 0) this.#visits.done = !this.touring;
    this.#goals++;
    this.#near = 'not yet';
    [this.#nearest, this.#stuck, this.#stayed, this.#steps] = [Infinity, 0, 0, 0];
    const to = view.placeOf(this.#goal);
    const map = goesEverywhere(this.#steering) && WalkMap.around(view, avatar, from, spotSize / CELLS_A_SPOT);
    this.#route = map ? (to ? map.routeTo(to) : map.routeToAnywhere(choose)) : [];
  }
}
