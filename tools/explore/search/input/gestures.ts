import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { Step } from '../../play/step.ts';
import type { SeededChoice } from './seeded-choice.ts';
import type { Moves } from './moves.ts';
import type { ScreenTarget, ScreenTargets } from './screen-targets.ts';

export type PointerStep = Required<Pick<Step, 'pointer'>> & Pick<Step, 'ticks' | 'wheel'>;

const [LEFT, RIGHT] = [1, 2];
const CANDIDATES = 16;
const KINDS = ['click', 'drag', 'doubleClick', 'longPress', 'wheel', 'hover'] as const;
const SHARES = { draggable: [10, 10, 1, 0.5, 1, 0.5], other: [16, 3, 1, 0.5, 1, 0.5] };

const at = ({ x, y }: Vec2, buttons: number, ticks: number): PointerStep => ({ pointer: { x, y, buttons }, ticks });

function drag(from: Vec2, to: Vec2, button: number, choose: SeededChoice): PointerStep[] {
  const halfway = { x: Math.round((from.x + to.x) / 2), y: Math.round((from.y + to.y) / 2) };
  // The answer to a drag's start takes a tick, for which the pointer waits.
  return [at(from, button, 1), at(halfway, button, 2), at(to, button, choose.of([2, 2, 12])), at(to, 0, 3)];
}

/** A click on something interactive, or a drag from one such thing to another: mostly one that has worked, or is untried. */
export function chooseMove(targets: ScreenTargets, moves: Moves, choose: SeededChoice): PointerStep[] | undefined {
  const some = Array.from({ length: CANDIDATES }, () => targets.interactive() ?? []).flat();
  const all = [...new Map(some.map((target) => [target.entity, target])).values()];
  if (all.length === 0) return undefined;
  const drags = all.flatMap((from) => (from.draggable ? all.filter((to) => to !== from).map((to) => [from, to]) : []));
  const entitiesOf = (move: ScreenTarget[]): Entity[] => move.map(({ entity }) => entity);
  const move = choose.weighted([...all.map((target) => [target]), ...drags], (each) =>
    moves.weightOf(entitiesOf(each)),
  );
  moves.begin(entitiesOf(move));
  return move.length > 1 ? drag(move[0], move[1], LEFT, choose) : [at(move[0], LEFT, 1), at(move[0], 0, 3)];
}

/** One thing that a player does with the mouse, mostly to something interactive. */
export function chooseGesture(targets: ScreenTargets, choose: SeededChoice, longPressTicks: number): PointerStep[] {
  const target = choose.chance(0.85) ? targets.interactive() : undefined;
  const from = target ?? (choose.chance(0.4) ? targets.thing() : undefined) ?? targets.anywhere();
  const button = choose.chance(0.1) ? RIGHT : LEFT;
  const click = [at(from, button, 1), at(from, 0, 3)];
  switch (choose.weighted(KINDS, (_, index) => SHARES[target?.draggable ? 'draggable' : 'other'][index])) {
    case 'click':
      return click;
    case 'doubleClick':
      return [...click, ...click];
    case 'longPress':
      return [at(from, LEFT, longPressTicks + 2), at(from, 0, 2)];
    case 'wheel':
      return [{ ...at(from, 0, 3), wheel: { x: 0, y: choose.of([-360, -120, 120, 360]) } }];
    case 'hover':
      return [at(from, 0, 6)];
    case 'drag': {
      const onto = choose.of([() => targets.interactive(), () => targets.thing(), () => targets.anywhere()]);
      const to = (choose.chance(0.5) ? onto() : undefined) ?? targets.around(from);
      return drag(from, to, button, choose);
    }
  }
}
