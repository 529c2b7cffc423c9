import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { Step } from '../../play/step.ts';
import type { WorldView } from '../view/world-view.ts';
import { devicesFor, type Control } from './controls.ts';

/** What the first player moves in a scene, and how. */
export interface Steering {
  /** The avatar is the first entity that has it. With none, it is what the camera follows. */
  readonly component: string | undefined;
  /** By a control's name, the way that it moves the avatar, as a unit vector. */
  readonly directions: Readonly<Record<string, Vec2 | undefined>>;
  /** The controls that lead out of the scene at once, as a pause key does. */
  readonly exits: readonly string[];
}

/** By space. */
export type Steerings = Readonly<Record<number, Steering | undefined>>;

/** Plays a step, after letting go of everything, from the same moment each time, and gives whether the scene is still the same after it. */
export type Attempt = (step: Step) => Promise<boolean>;

const PROBE_TICKS = 8;
/** A component that more entities have is no avatar's. */
const MOST_MEMBERS = 8;
const LEAST_MOVE = 0.5;

export const areOpposite = (a: Vec2, b: Vec2): boolean => a.x * b.x + a.y * b.y < -0.9;

/** The way that a button moves the avatar, if it does. */
export const directionOf = (steering: Steering | undefined, control: Control | undefined): Vec2 | undefined =>
  control && control.stick < 0 ? steering?.directions[control.name] : undefined;

/** Whether it is seen from above: no way is left to gravity. */
export function goesEverywhere({ directions }: Steering): boolean {
  const has = (axis: keyof Vec2, sign: number): boolean =>
    Object.values(directions).some((way) => way && sign * way[axis] > 0.9);
  return has('x', 1) && has('x', -1) && has('y', 1) && has('y', -1);
}

/** A later probe may see what a fade or a wall hid from an earlier one, or that a key only talks to who is near. */
export function mergeSteerings(first: Steering | undefined, later: Steering): Steering {
  if (!first || first.component !== later.component) return first ?? later;
  const exits = first.exits.length > 0 ? first.exits.filter((name) => later.exits.includes(name)) : later.exits;
  return { component: first.component, directions: { ...later.directions, ...first.directions }, exits };
}

export function avatarOf(view: WorldView, steering: Steering | undefined): Entity | undefined {
  const name = steering?.component;
  return name === undefined ? view.followed() : view.with(view.world.tables.get(name))[0];
}

function candidatesIn(view: WorldView): { component: string | undefined; entity: Entity; rank: number }[] {
  const followed = view.followed();
  const few = view.own.filter((table) => view.with(table).length <= MOST_MEMBERS);
  const all = [
    ...few.map((table) => ({ component: table.name, entities: view.with(table) })),
    { component: undefined, entities: followed === undefined ? [] : [followed] },
  ];
  return all.flatMap(({ component, entities: [entity, ...others] }) => {
    if (!view.placeOf(entity) || view.table('UnderOverlay')?.has(entity)) return [];
    const signs = ['Body', 'Velocity', 'Collider'].filter((name) => view.table(name)?.has(entity));
    return { component, entity, rank: 4 * Number(entity === followed) + signs.length - others.length / MOST_MEMBERS };
  });
}

/** Finds the avatar by trial: it is what ends up elsewhere when a control is held than when none is. */
export async function findSteering(
  view: WorldView,
  controls: readonly Control[],
  attempt: Attempt,
): Promise<Steering | undefined> {
  const candidates = candidatesIn(view);
  const places = (): (Vec2 | undefined)[] => candidates.map(({ entity }) => view.placeOf(entity));
  if (candidates.length === 0 || controls.length === 0 || !(await attempt({ ticks: PROBE_TICKS }))) return undefined;
  const idle = places();
  const moves = candidates.map((): Record<string, Vec2> => ({}));
  const exits: string[] = [];
  const firsts = controls.filter(({ player }) => player === 0);
  for (const control of firsts) {
    const { buttons, ...devices } = devicesFor([{ control }]);
    if (buttons !== 0) continue;
    if (!(await attempt({ ticks: PROBE_TICKS, ...devices }))) {
      exits.push(control.name);
      continue;
    }
    for (const [index, place] of places().entries()) {
      const from = idle[index];
      const [x, y] = place && from ? [place.x - from.x, place.y - from.y] : [0, 0];
      const length = Math.hypot(x, y);
      if (length >= LEAST_MOVE) moves[index][control.name] = { x: x / length, y: y / length };
    }
  }
  const [best] = candidates
    .map((candidate, index) => ({ ...candidate, directions: moves[index] }))
    .filter(({ directions }) => Object.keys(directions).length > 0)
    .sort((a, b) => b.rank - a.rank);
  if (!best) return undefined;
  // A wall may have stopped one side of an action whose other sides moved.
  const moving = new Set(firsts.flatMap(({ name, bound }) => (best.directions[name] ? bound.slot.action : [])));
  for (const { name, bound } of firsts)
    if (bound.slot.side && moving.has(bound.slot.action)) best.directions[name] ??= bound.slot.side;
  return { component: best.component, directions: best.directions, exits };
}
