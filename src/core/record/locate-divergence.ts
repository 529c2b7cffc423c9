import type { Divergence } from '../../errors/divergence.ts';
import type { Game } from '../game/game.ts';
import { writtenBy } from '../updaters/access.ts';
import type { Checkpoint } from './checkpoint.ts';
import { firstDifference } from './difference.ts';
import type { Mark } from './recording.ts';

export { describeDivergence } from './difference.ts';

/** What was known as two runs were seen to differ, at the start of `tick`. */
export interface Evidence {
  readonly game: Game;
  readonly tick: number;
  /** The first tick that is kept. */
  readonly first: number;
  /** The ticks that have a mark. */
  readonly marked: readonly number[];
  /** Of the earlier run, then of this one. */
  readonly marks: readonly [Mark, Mark];
  readonly checkpoints: readonly [Checkpoint, Checkpoint] | undefined;
}

export function locateDivergence({ game, tick, first, marked, marks, checkpoints }: Evidence): Divergence {
  const [known, mark] = marks;
  const pieces = Object.keys({ ...known.pieces, ...mark.pieces }).filter(
    (name) => known.pieces[name] !== mark.pieces[name],
  );
  const writers = game.updaters.filter(({ accesses }) =>
    Object.values(accesses).some((access) => {
      const target = writtenBy(access);
      return target && pieces.includes(access.kind === 'query' ? target.name : `${target.kind} ${target.name}`);
    }),
  );
  return {
    tick: tick - 1,
    sinceTick: Math.max(-1, ...marked.filter((each) => each < tick)),
    updaters: tick > first ? writers.map(({ name }) => name) : [],
    ...(checkpoints ? firstDifference(...checkpoints, pieces) : { piece: pieces[0] }),
  };
}
