import { initialTransition, transition, type SnapshotFrom } from 'xstate';
import { loadingMachine, type LoadingContext, type LoadingEvent } from '../../../machines/loading.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { LoadingStatus } from '../../../src/core/scenes/loading.ts';
import type { HeldEvents } from '../../../src/core/scenes/overlay.ts';
import { idsOf, loadingScenesOf } from '../../../src/core/scenes/scene-assets.ts';

/** All that the world holds about scenes, beside the name of the current one. */
export interface SceneState {
  readonly value: SnapshotFrom<typeof loadingMachine>['value'];
  readonly context: LoadingContext;
  /** The assets that have come for scenes which are not yet in use, ascending. */
  readonly arrived: readonly number[];
  /** One for each overlay, and empty but under rules 1. */
  readonly held: readonly HeldEvents[];
  /** How far the load under way has come, by its bytes. Absent unless a tick's input has said, and then assets count. */
  readonly progress?: number;
  /** What the awaited scene and overlay were handed. Absent if nothing. */
  readonly data?: readonly (readonly [scene: string, data: unknown])[];
}

/** Its name among the world's values. */
export const SCENE_STATE = 'loading';

const [{ value, context }] = initialTransition(loadingMachine);

/** It is this again whenever nothing is under way, so a plain switch leaves no trace in the hash. */
export const AT_REST: SceneState = { value, context, arrived: [], held: [] };

/** The next state, and the names of the actions that are left to the caller. */
export function advance(state: SceneState, event: LoadingEvent): [SceneState, string[]] {
  const from = loadingMachine.resolveState({ value: state.value, context: state.context });
  const [{ value, context }, actions] = transition(loadingMachine, from, event);
  return [{ ...state, value, context }, actions.map(({ type }) => type)];
}

function awaitedScenes({ context: { scene, overlay } }: SceneState): string[] {
  return [scene, overlay].filter((name) => name !== null);
}

/** The scenes whose assets are under way. Preloads stand back while anything waits. */
function scenesUnderWay(state: SceneState): readonly string[] {
  if (state.value.assets === 'idle') return [];
  const awaited = awaitedScenes(state);
  return awaited.length > 0 ? awaited : state.context.preloads;
}

/** The scene that `progress` is about. When that changes, another load has begun. */
export function sceneUnderWay(state: SceneState): string | null {
  return scenesUnderWay(state)[0] ?? null;
}

/** The assets of the scenes in use. */
export function assetsInUse(game: Game, scene: string, { context }: SceneState): number[] {
  return idsOf(game, [scene, ...context.overlays, ...loadingScenesOf(game)]);
}

/** Those that are there, as far as the simulation knows. The cache always has at least these. */
export function assetsPresent(game: Game, scene: string, state: SceneState): number[] {
  return [...assetsInUse(game, scene, state), ...state.arrived];
}

/** Those of the scenes that are awaited or preloaded. */
export function assetsToCome(game: Game, state: SceneState): number[] {
  return idsOf(game, [...awaitedScenes(state), ...state.context.preloads]);
}

export function assetsUnderWay(game: Game, state: SceneState): number[] {
  return idsOf(game, scenesUnderWay(state));
}

export function statusOf(game: Game, current: string, state: SceneState): LoadingStatus {
  const inUse = new Set(assetsInUse(game, current, state));
  const counted = assetsUnderWay(game, state).filter((id) => !inUse.has(id));
  const [loaded, total] = [counted.filter((id) => state.arrived.includes(id)).length, counted.length];
  return {
    state: state.value.assets as LoadingStatus['state'],
    scene: sceneUnderWay(state),
    loaded,
    total,
    progress: total === 0 ? 1 : (state.progress ?? loaded / total),
    error: state.context.error,
    current,
    overlays: [...state.context.overlays],
  };
}
