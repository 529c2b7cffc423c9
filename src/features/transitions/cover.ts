import type { SceneTransition } from '../../core/updaters/switch-options.ts';
import type { Tree } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import { ON_SCREEN } from '../drawing/columns.ts';
import type { Fill } from '../drawing/draw-list.ts';

/** The colour over the picture, and the switch that it is for. */
export interface Cover {
  /**
   * - `out`: it grows opaque, and the switch is held back.
   * - `covered`: the loading machine has the switch.
   * - `delayed`: it still has, but there is a loading scene or an error to show, so the cover clears meanwhile.
   * - `in`: the switch is made or called off, and the cover clears.
   */
  readonly phase: 'none' | 'out' | 'covered' | 'delayed' | 'in';
  readonly opacity: number;
  readonly fade: SceneTransition;
  readonly scene: string;
  readonly data?: unknown;
  /** The scene has been asked for in every tick since the switch was handed on, so asking again is no new wish. */
  readonly stillAsked: boolean;
  /** The scene is being preloaded for this switch alone. */
  readonly preloads: boolean;
}

/** It is this again once a fade is over, so that leaves no trace in the hash. */
export const NO_COVER: Cover = {
  phase: 'none',
  opacity: 0,
  fade: { kind: 'fade', color: 0, outSeconds: 0, inSeconds: 0 },
  scene: '',
  stillAsked: false,
  preloads: false,
};

const TOP_LAYER = 0x7fff_ffff;

export function coverOf(world: World): Tree<Cover> {
  return world.value('scene transition', NO_COVER, (cover) => cover);
}

/** The cover's part of the draw list. */
export function coverFills(world: World): Fill[] {
  const cover = coverOf(world);
  const [now, past] = [cover.now.value, cover.past.value];
  if (now.opacity === 0 && past.opacity === 0) return [];
  // A scene that has just been entered must not show through on the way to this tick.
  const pastAlpha = now.phase === 'in' && now.opacity === 1 ? 1 : past.opacity;
  const { color } = (now.phase === 'none' ? past : now).fade;
  return [{ look: 'fills', space: ON_SCREEN, layer: TOP_LAYER, color, alpha: now.opacity, pastAlpha }];
}
