import type { Game } from '../../../src/core/game/game.ts';

/** What a game has that play never came to. */
export interface Unreached {
  readonly scenes: readonly string[];
  readonly updaters: readonly string[];
  /** As `Flow: over.won`. */
  readonly states: readonly string[];
  /** The names in `explore.reachable`. */
  readonly goals: readonly string[];
}

interface Coverage {
  readonly game: Game;
  /** Labels, such as `scene:level`. */
  readonly reached: { has(label: string): boolean };
  /** The labels of all the game's states. */
  readonly states: readonly string[];
}

const ENGINES_NAME = /^(ui:|stagecue[.:])/;

/** The game's own updaters that run in a stage: not those of the engine, or of a feature. */
function ownUpdaters({ updaters, features }: Game): string[] {
  const brought = new Set(
    features.flatMap(({ parts }) => [...parts.updaters, ...parts.actors].map(({ name }) => name)),
  );
  return updaters.flatMap(({ name, stage }) =>
    stage === 'service' || brought.has(name) || ENGINES_NAME.test(name) ? [] : name,
  );
}

export function findUnreached({ game, reached, states }: Coverage): Unreached {
  const missing = (kind: string, names: string[]): string[] => names.filter((name) => !reached.has(`${kind}:${name}`));
  const lost = states.filter((label) => !reached.has(label));
  // All that is inside a state that was never entered goes without saying.
  const outermost = lost.filter((label) => !lost.some((other) => label.startsWith(`${other}.`)));
  return {
    scenes: missing('scene', Object.keys(game.scenes)).filter(
      (name) => name !== game.start && !ENGINES_NAME.test(name),
    ),
    updaters: missing('updater', ownUpdaters(game)),
    states: outermost.map((label) => label.replace(/^state:(.*):/, '$1: ')),
    goals: missing('reachable', Object.keys(game.explore?.reachable ?? {})),
  };
}

/** Lines for a report, or none if all was reached. */
export function describeUnreached(unreached: Unreached): string[] {
  const kinds = (Object.entries(unreached) as [string, readonly string[]][]).filter(([, names]) => names.length > 0);
  const lines = kinds.map(([kind, names]) => `  ${kind.padEnd(10)}${names.join(', ')}`);
  return lines.length > 0 ? ['Never reached:', ...lines] : [];
}
