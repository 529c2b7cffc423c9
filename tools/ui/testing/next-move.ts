import { suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Direction } from '../model/state.ts';
import { neighbour } from '../run/neighbour.ts';
import type { ShownWidget } from './shown-widgets.ts';

/** The frontmost control with this label or key. */
export function controlNamed(widgets: readonly ShownWidget[], name: string): ShownWidget {
  const controls = widgets.filter(({ focusable, disabled }) => focusable || disabled);
  const named = controls.filter(({ id, kind, label }) => label === name || id === `${kind}:${name}`);
  const found = named.find(({ menu }) => menu === named.at(-1)!.menu);
  if (!found)
    throw new GameError(
      `No menu shows a control "${name}".\n${suggest(
        name,
        controls.map(({ label }) => label),
      )}`,
    );
  if (found.disabled) throw new GameError(`The ${found.kind} "${name}" is disabled.\nDo first what enables it.`);
  return found;
}

/** The direction that brings the focus nearer to the control with this label or key, or `null` if that has it. */
export function nextMove(widgets: readonly ShownWidget[], name: string): Direction | null {
  const goal = controlNamed(widgets, name);
  const stops = widgets.filter(({ menu }) => menu === goal.menu);
  const start = stops.find(({ focused }) => focused);
  if (!start) {
    throw new GameError(
      `"${name}" is in the menu "${goal.menu}", which does not have the focus.\nClose the menu that has, or use a pointer.`,
    );
  }
  const firstMoves = new Map<ShownWidget, Direction | null>([[start, null]]);
  for (const [stop, first] of firstMoves) {
    if (stop === goal) return first;
    for (const direction of ['down', 'up', ...(stop.adjusts ? [] : ['right', 'left'])] as Direction[]) {
      // Before it wraps, a list scrolls to its end, which this search does not see.
      const next = neighbour(
        stops,
        stop,
        direction,
        stops.every(({ lists }) => lists.length === 0),
      );
      if (next && !firstMoves.has(next)) firstMoves.set(next, first ?? direction);
    }
  }
  throw new GameError(
    `No keys lead the focus from "${start.label}" to "${name}".\nPut them in line, or use a pointer.`,
  );
}
