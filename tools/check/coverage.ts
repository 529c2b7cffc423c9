import type { GameSource } from '../../actors/hosts/node/simulate.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Playthrough } from '../explore/play/playthrough.ts';
import { search, type SearchOptions, type SearchResult } from '../explore/search/index.ts';
import { ChartStates, ownCharts } from '../explore/search/situations/chart-states.ts';
import type { Audit } from './audit.ts';

/** The search ends at a problem, and those that are no fault are not this check's concern. */
function withoutProblems(game: Game): Game {
  const allow = { nan: true, outside: true, inWall: true };
  return { ...game, explore: { ...game.explore, invariants: {}, allow } };
}

/** Looks for a way to each scene, updater, state and event, while the audit watches the game's calls. */
export function findWays(game: GameSource, audit: Audit, options: SearchOptions): Promise<SearchResult> {
  const alter = (loaded: Game): Game => audit.watchCalls(withoutProblems(loaded));
  return search(game, { ...options, shrink: false, alter });
}

/** Makes the function that adds to `labels` where a game is, as the search names it. */
export function labelCollector(playthrough: Playthrough, labels: Set<string>): () => void {
  const { game, world, parts } = playthrough;
  const charts = ownCharts(game).map((chart) => new ChartStates(world, chart));
  return () => {
    labels.add(`scene:${parts.scenes.overlay ?? world.scene.now.value}`);
    for (const name of parts.everRan) labels.add(`updater:${name}`);
    for (const states of charts) for (const path of states.paths()) labels.add(`state:${states.chart.name}:${path}`);
  };
}
