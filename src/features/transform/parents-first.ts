import type { Entities } from '../../core/definitions/columns.ts';
import type { Entity } from '../../core/values/entity.ts';
import { GameError } from '../../errors/errors.ts';

const UNSEEN = 0;
const CLIMBED = 1;
const VISITED = 2;
const MOST_NAMED = 12;

let marks = new Uint8Array(0);

function refuseCycle(cycle: readonly Entity[]): never {
  const named = cycle.length > MOST_NAMED ? [...cycle.slice(0, MOST_NAMED), '…'] : cycle;
  throw new GameError(
    `Entity ${cycle[0]} is its own ancestor: ChildOf leads ${[...named, cycle[0]].join(' → ')}.\n` +
      'Remove ChildOf from one of them, or give it another parent.',
  );
}

/** Visits each of `children`, which ascend, once and after its ancestors. `above` gives a parent that is one of them. */
export function visitParentsFirst(
  children: Entities,
  above: (child: Entity) => Entity | null,
  visit: (child: Entity) => void,
): void {
  const needed = children[children.length - 1] + 1;
  if (marks.length < needed) marks = new Uint8Array(needed * 2);
  for (let index = 0; index < children.length; index++) marks[children[index]] = UNSEEN;
  // A list in place of recursion, so that no chain is too deep.
  const path: Entity[] = [];
  for (let index = 0; index < children.length; index++) {
    for (let e: Entity | null = children[index]; e !== null && marks[e] !== VISITED; e = above(e)) {
      if (marks[e] === CLIMBED) refuseCycle(path.slice(path.indexOf(e)));
      marks[e] = CLIMBED;
      path.push(e);
    }
    for (let e = path.pop(); e !== undefined; e = path.pop()) {
      marks[e] = VISITED;
      visit(e);
    }
  }
}
